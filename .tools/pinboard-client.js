// Makes one call with the unmodified node-pinboard, and prints the answer.
// Arguments: the API's address, the token, the method, and the method's argument as JSON.
const [address, token, method, argument] = process.argv.slice(2);

// Without this, the client would call pinboard.in.
if (!address.startsWith("http://127.0.0.1:")) throw new Error("The server must be on the loopback address.");
Object.assign(require("node-pinboard/dist/get"), { API_URL: address });

const Pinboard = require("node-pinboard").default;
new Pinboard(token)[method](JSON.parse(argument)).then((answer) => console.log(JSON.stringify(answer)));
