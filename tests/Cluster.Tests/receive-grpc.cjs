// Prints its address, and then the path and the legible bytes of each gRPC call, which it answers with success.
const server = require("node:http2").createServer((request, response) => {
  const parts = [];
  request.on("data", (part) => parts.push(part));
  request.on("end", () => {
    console.log(request.url, Buffer.concat(parts).toString("latin1").replace(/[^ -~]+/g, " "));
    response.writeHead(200, { "content-type": "application/grpc" });
    response.addTrailers({ "grpc-status": "0" });
    response.end(Buffer.alloc(5));
  });
});
server.on("sessionError", () => {});
server.listen(0, "127.0.0.1", () => console.log(`127.0.0.1:${server.address().port}`));
