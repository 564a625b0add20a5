package payload

import (
	"github.com/eulermark/eulermark/importers"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// Column is a column of an imported table, with the field that it fills.
type Column struct {
	Name       string `json:"name"`
	Field      string `json:"field"`
	Count      int    `json:"count"`
	Example    string `json:"example"`
	Assignable bool   `json:"assignable"`
}

// ColumnsOf converts the columns of an imported table.
func ColumnsOf(columns []importers.Column) []Column {
	return lists.Map(columns, func(column importers.Column) Column { return Column(column) })
}
