// Checks each document of the given files against the Kubernetes OpenAPI schemas, and prints how many there were.
const { readFileSync } = require("node:fs");
const { parseAllDocuments } = require("yaml");

const documents = process.argv.slice(2).flatMap(file => parseAllDocuments(readFileSync(file, "utf8")).map(document => document.toJS()));
for (const document of documents) {
  const Model = require(`kubernetes-models/${document.apiVersion}/${document.kind}`)[document.kind];
  new Model(document).validate();
}
console.log(documents.length);
