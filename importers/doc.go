// Package importers reads and writes bookmark files. [Read] recognises a file,
// which [File.Import] then adds to a library. [ExporterFor] gives the writer of
// a format.
//
// To add a format, write a package under internal, and give it a line in the
// table of read_text.go, read_json.go or export.go.
//
// The packages below this one use the network: syncer keeps a library in step
// with a service, webpage fetches a page's title, and guard makes the HTTP
// client for both.
package importers
