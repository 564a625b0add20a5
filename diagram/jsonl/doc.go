// Package jsonl runs the diagram commands over JSON Lines: one job a line in,
// one answer a line out.
//
// [Check], [Layout] and [Tidy] ignore unknown fields, blank lines and byte order
// marks. Each answer has the input's "name", and the time taken as "ms". A line
// that fails gets "name", "line" (its number) and "error" instead; the other
// lines go on, and the error at the end says how many failed.
package jsonl
