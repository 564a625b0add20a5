package jsonlinks

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/eulermark/eulermark/importers/internal/table"
)

// A grid collects the lists within a list, which may be a table's rows, as in [["url","title"],["https://…","Bread"]].
type grid struct {
	rows    [][]string
	numbers []int // of each row, among the items of its list
}

// readRow reads a list within the list whose cell is list. One with links further down is no row, and gives its nodes at once.
func (r *Reader) readRow(g *grid, list *cell, number int) ([]node, error) {
	var row []string
	var nodes []node
	isRow := true
	err := r.Items(func() (err error) {
		inner := cell{key: list.key}
		var found []node
		switch kind := r.Peek(); kind {
		case '{':
			found, err = r.readItem(&inner, len(row)+1)
			isRow = isRow && !slices.ContainsFunc(found, node.holdsLinks)
		case '[':
			if found, err = r.readList(&inner); len(inner.names) > 0 {
				inner.text = strings.Join(inner.names, ", ")
			}
			isRow = isRow && found == nil
		default:
			if inner.text, err = r.readText(true); kind == '"' {
				found = textNodes(inner.text)
			}
		}
		if row, nodes = append(row, inner.text), append(nodes, found...); list.text == "" {
			list.text = inner.text
		}
		return err
	})
	switch {
	case !isRow:
		return grouped(nodes), err
	case err == nil && slices.ContainsFunc(row, isFilled):
		g.rows, g.numbers = append(g.rows, row), append(g.numbers, number)
	case err == nil:
		return []node{notAnEntry(number)}, nil
	}
	return nil, err
}

func isFilled(text string) bool { return strings.TrimSpace(text) != "" }

func grouped(nodes []node) []node {
	if nodes = withLinks(nodes); nodes == nil {
		return nil
	}
	return []node{{folder: &folder{nodes: nodes}}}
}

func notAnEntry(number int) node { return skipped(fmt.Sprintf("entry %d", number), notAnObject) }

// settleGrid reads rows as a table, unless they hold nothing but addresses, as the windows of a session do.
func (r *Reader) settleGrid(g *grid) (nodes []node, err error) {
	hasCell := func(test func(string) bool) bool {
		return slices.ContainsFunc(g.rows, func(row []string) bool { return slices.ContainsFunc(row, test) })
	}
	if hasCell(isAddress) && hasCell(func(text string) bool { return isFilled(text) && !isAddress(text) }) {
		file, err := table.ReadCells(g.rows, r.options.Assigned)
		if err == nil {
			return []node{{folder: &folder{table: file}}}, nil
		}
		if !errors.Is(err, table.ErrNoAddresses) {
			return nil, err
		}
	}
	for i, row := range g.rows {
		if !slices.ContainsFunc(row, isAddress) {
			nodes = append(nodes, notAnEntry(g.numbers[i]))
			continue
		}
		var found []node
		for _, text := range row {
			found = append(found, textNodes(text)...)
		}
		nodes = append(nodes, grouped(found)...)
	}
	return nodes, nil
}
