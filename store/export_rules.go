package store

// Searches returns a whole library's saved searches, in their order. A part of one has none.
func (s *Snapshot) Searches() ([]SavedSearch, error) {
	if !s.filter.takesAll() {
		return nil, nil
	}
	return s.txn.savedSearches()
}

// Removed returns the tags that a whole library's rules must not put back.
func (s *Snapshot) Removed() (removed []RemovedTags, err error) {
	rules, err := s.txn.searchRows()
	if err != nil || len(rules) == 0 || !s.filter.takesAll() {
		return nil, err
	}
	ids, err := sortedIDs(s.txn.ownRows(&untaggingRow{}).Where("tag_id"+inIDs, idList(tagsAddedBy(rules))), "DISTINCT bookmark_id")
	if err != nil {
		return nil, err
	}
	unwanted, err := s.txn.unwantedTags(ids)
	if err != nil {
		return nil, err
	}
	added := tagsAddedBy(rules)
	err = eachBookmark(s.txn.bookmarksAmong(ids).Order("id"), func(row bookmarkRow) error {
		lacking := withoutSorted(added, row.Tags)
		if tags := without(lacking, without(lacking, unwanted[row.ID])); len(tags) > 0 {
			removed = append(removed, RemovedTags{URL: row.URL, Tags: s.names.sorted(tags)})
		}
		return nil
	})
	return removed, err
}
