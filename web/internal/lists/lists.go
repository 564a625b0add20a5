// Package lists converts slices for replies.
package lists

// Map converts a list, and never gives nil, which JSON would spell null.
func Map[T, J any](items []T, convert func(T) J) []J {
	list := make([]J, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

// OrEmpty returns an empty list for nil, which JSON would spell null.
func OrEmpty[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}
