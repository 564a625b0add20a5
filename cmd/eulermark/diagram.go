package main

import (
	"os"

	"github.com/eulermark/eulermark/diagram/jsonl"
)

// diagramCommand groups the commands that work on JSON Lines and need no library.
type diagramCommand struct {
	Check diagramCheckCommand `cmd:"" help:"Say whether each drawing is wellformed, and list its zones or faults."`
}

type diagramCheckCommand struct {
	File string `arg:"" help:"Drawings as JSON Lines, or - for standard input."`
}

func (c *diagramCheckCommand) Run() error {
	input, err := jsonl.Open(c.File)
	if err != nil {
		return err
	}
	defer func() { _ = input.Close() }()
	return jsonl.Check(input, os.Stdout)
}
