package edit

import (
	"cmp"
	"context"
	"errors"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
)

// Member is a field as a service's JSON names it.
type Member struct {
	Key   string
	Value any
}

// Body returns a JSON object with only the given fields.
func Body(fields service.Fields, members map[service.Fields]Member) map[string]any {
	body := map[string]any{}
	for field, member := range members {
		if fields&field != 0 {
			body[member.Key] = member.Value
		}
	}
	return body
}

// Held reads the record that is about to be changed. The error is ErrGone if there is none.
func Held(ctx context.Context, account service.Service, id string) (service.Record, error) {
	held, err := account.Get(ctx, id)
	if held == nil {
		return service.Record{}, cmp.Or(err, service.ErrGone)
	}
	return *held, err
}

// Explain turns a write's 404 into ErrGone if the service confirms it. Other errors stay as they are.
func Explain(ctx context.Context, account service.Service, id string, err error) error {
	if !errors.Is(err, caller.ErrNotFound) {
		return err
	}
	_, lookup := Held(ctx, account, id)
	return cmp.Or(lookup, err)
}

// Delete makes a call that deletes a record, and succeeds too if the record is already gone.
func Delete(ctx context.Context, account service.Service, calls *caller.Caller, id string, request caller.Request) error {
	request.Decode = func(body []byte) error {
		if len(body) > 0 {
			return errors.New("a deletion is answered without a body")
		}
		return nil
	}
	err := calls.Edit(ctx, func(writer *caller.Writer) error { return writer.Write(ctx, request) })
	if err = Explain(ctx, account, id, err); errors.Is(err, service.ErrGone) {
		return nil
	}
	return err
}
