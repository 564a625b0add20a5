// A real OpenID Connect provider on loopback, for the browser tests. It believes any name that is typed into it.
// Its argument is the client's redirect address. It prints its issuer when it is ready, and ends with its standard input.
const { generateKeyPairSync, randomUUID } = require("node:crypto");
const { once } = require("node:events");
const { createServer } = require("node:http");
const { text } = require("node:stream/consumers");

// The package's own pages load a font from the internet.
const loginPage = `<!DOCTYPE html><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><input name="subject"><input name="username"><button>Log in</button></form>`;

/** The user name that each subject last gave itself. */
const userNames = new Map();

function configuration(redirectURL) {
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
  return {
    clients: [{ client_id: "eulermark", client_secret: "the client's secret", redirect_uris: [redirectURL] }],
    pkce: { required: () => true },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    jwks: { keys: [key] },
    cookies: { keys: [randomUUID()] },
    claims: { openid: ["sub"], profile: ["preferred_username"], email: ["email"] },
    features: { devInteractions: { enabled: false }, rpInitiatedLogout: { enabled: false } },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, preferred_username: userNames.get(sub) }) }),
    renderError: (context, fault) => {
      context.body = fault;
    },
  };
}

async function interact(provider, request, response) {
  if (request.method === "GET") {
    response.writeHead(200, { "Content-Type": "text/html" }).end(loginPage);
    return;
  }
  const form = new URLSearchParams(await text(request));
  const accountId = form.get("subject");
  userNames.set(accountId, form.get("username"));
  const grant = new provider.Grant({ accountId, clientId: "eulermark" });
  grant.addOIDCScope("openid profile email");
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}

async function main() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  // To a browser, localhost is another site than 127.0.0.1, so cookies are treated as with a distant provider.
  const issuer = `http://localhost:${server.address().port}`;
  const { Provider } = await import("oidc-provider");
  const provider = new Provider(issuer, configuration(process.argv[2]));
  const answer = provider.callback();
  server.on("request", (request, response) =>
    request.url.startsWith("/interaction/") ? interact(provider, request, response) : answer(request, response),
  );
  process.stdin.on("end", () => process.exit()).resume();
  console.log(issuer);
}

main();
