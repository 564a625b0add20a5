package syncer

import (
	"log/slog"
	"strings"
	"testing"

	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/store"
)

func TestAPanicInAScheduledRunIsLogged(t *testing.T) {
	st := must(store.Open(t.Context(), t.TempDir(), nil))
	defer st.Close()
	owner := must(st.Owner(t.Context()))
	connection := must(st.Library(owner.ID).AddConnection(t.Context(), store.Connection{Kind: store.KindLinkding, BaseURL: "http://127.0.0.1"}, testToken))
	var logged strings.Builder
	s := &Syncer{
		store: st, log: slog.New(slog.NewTextHandler(&logged, nil)),
		connect: func(store.Connection, string) (service.Service, error) { panic("out of order") },
	}
	s.runScheduled(t.Context(), store.DueSync{AccountID: owner.ID, ConnectionID: connection.ID})
	if !strings.Contains(logged.String(), `task="scheduled sync" cause="out of order"`) {
		t.Errorf("the log has %q", &logged)
	}
}
