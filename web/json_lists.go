package web

import (
	"bytes"
	"encoding/json"
)

// The longest lists that a request may hold. They are refused as they are read, before the store is asked.
const (
	maxIDs      = 1_000_000 // a whole library at the size where one file stops being enough
	maxLinks    = 10_000    // more is a job for an import, which stores them in batches
	maxZoneTags = 500       // as many as a diagram has curves
)

type (
	idsJSON      []int64
	linksJSON    []linkJSON
	zoneTagsJSON []string
)

func (ids *idsJSON) UnmarshalJSON(data []byte) error {
	if bytes.Count(data, []byte(",")) >= maxIDs {
		return tooLong("bookmarks", maxIDs, "bookmarks")
	}
	return json.Unmarshal(data, (*[]int64)(ids))
}

func (links *linksJSON) UnmarshalJSON(data []byte) error {
	return decodeList(data, (*[]linkJSON)(links), "links", maxLinks, "links")
}

func (tags *zoneTagsJSON) UnmarshalJSON(data []byte) error {
	return decodeList(data, (*[]string)(tags), "", maxZoneTags, "tags to draw or drop on")
}

func decodeList[T any](data []byte, list *[]T, field string, most int, things string) error {
	if err := json.Unmarshal(data, list); err != nil || len(*list) <= most {
		return err
	}
	return tooLong(field, most, things)
}

func tooLong(field string, most int, things string) error {
	return badInput(field, "A request can name at most %d %s.", most, things)
}
