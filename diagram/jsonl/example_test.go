package jsonl_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"strings"

	"github.com/eulermark/eulermark/diagram"
	"github.com/eulermark/eulermark/diagram/jsonl"
)

func ExampleCheck() {
	drawings := `{"name":"bow","curves":[{"label":"a","points":[[0,0],[9,9],[9,0],[0,9]]}]}`
	var answers bytes.Buffer
	if err := jsonl.Check(strings.NewReader(drawings), &answers); err != nil {
		log.Fatal(err)
	}
	var answer struct {
		Name   string
		Faults []diagram.Fault
	}
	if err := json.NewDecoder(&answers).Decode(&answer); err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Name+":", answer.Faults[0].Detail)
	// Output: bow: “a” crosses or touches itself.
}
