package store

import "slices"

func mapped[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func distinct(ids []int64) []int64 {
	return slices.Compact(slices.Sorted(slices.Values(ids)))
}

func hasSorted(ids []int64, id int64) bool {
	_, found := slices.BinarySearch(ids, id)
	return found
}

func without(ids, unwanted []int64) []int64 {
	return slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return slices.Contains(unwanted, id) })
}
