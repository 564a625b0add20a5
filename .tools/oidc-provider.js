// A real OpenID Connect provider on loopback, for the browser tests. It believes any name that is typed into it.
// Usage: node oidc-provider.js. It prints its issuer, reads the client's redirect address from a line
// of standard input, prints "ready", and ends when that input closes.
const { generateKeyPairSync, randomUUID } = require("node:crypto");
const { once } = require("node:events");
const { createServer } = require("node:http");
const { createInterface } = require("node:readline");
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
  const input = createInterface({ input: process.stdin }).on("close", () => process.exit());
  console.log(issuer);
  const [[redirectURL], { Provider }] = await Promise.all([once(input, "line"), import("oidc-provider")]);
  const provider = new Provider(issuer, configuration(redirectURL));
  const answer = provider.callback();
  server.on("request", (request, response) =>
    request.url.startsWith("/interaction/") ? interact(provider, request, response) : answer(request, response),
  );
  console.log("ready");
}

main();
