// Package diagram keeps track of the zones of an Euler diagram while its curves
// are added, moved and removed.
//
// A [Diagram] is always wellformed: its curves are simple and have distinct
// labels, they meet only where exactly two of them cross, and every zone is in
// one piece. An edit that would break a rule is refused with a [FaultError]
// that names the rule, the curves and the place.
//
// The tracker is the on-line algorithm of Cordasco, De Chiara and Fish,
// "Interactive Visual Classification with Euler Diagrams", extended from
// ellipses to any mix of ellipses and closed polylines. Start at [New] and
// [Diagram.Add].
//
// The packages below this one do the rest: layout draws a diagram from a list
// of zones, mend finds the wellformed shape nearest to a refused curve, tidy
// improves a drawing, metrics measures it, place finds spots for its labels and
// dots, render makes a picture, and jsonl runs them over files.
package diagram
