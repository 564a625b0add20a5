package payload

import (
	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/lists"
	"github.com/eulermark/eulermark/web/internal/pasttense"
)

// Step is one step of the history, which can be undone.
type Step struct {
	Step     int64    `json:"step"`
	Summary  string   `json:"summary"`
	Message  string   `json:"message"`
	Gained   []string `json:"gained"`
	Lost     []string `json:"lost"`
	Left     []string `json:"left"`
	Diagrams []int64  `json:"diagrams"`
}

// StepOf converts a step. It returns nil for the zero step.
func StepOf(step store.Step) *Step {
	if step.ID == 0 {
		return nil
	}
	return &Step{
		Step: step.ID, Summary: step.Summary, Message: pasttense.Of(step.Summary),
		Gained: lists.OrEmpty(step.Gained), Lost: lists.OrEmpty(step.Lost),
		Left: lists.OrEmpty(step.Left), Diagrams: lists.OrEmpty(step.Diagrams),
	}
}
