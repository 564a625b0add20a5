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

// useRecent moves the matching entry, or else a fresh one, to the end of a list that forgets its oldest.
func useRecent[T any](list *[]T, most int, matches func(T) bool, fresh T) T {
	if i := slices.IndexFunc(*list, matches); i >= 0 {
		fresh = (*list)[i]
		*list = slices.Delete(*list, i, i+1)
	} else if len(*list) == most {
		*list = slices.Delete(*list, 0, 1)
	}
	*list = append(*list, fresh)
	return fresh
}
