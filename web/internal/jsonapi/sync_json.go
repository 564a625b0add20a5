package jsonapi

import (
	"math"
	"time"

	"github.com/eulermark/eulermark/store"
	"github.com/eulermark/eulermark/web/internal/jobs"
	"github.com/eulermark/eulermark/web/internal/lists"
)

// connectionSettings is what a client may both read and write of a connection. The token is not among it.
type connectionSettings struct {
	Name      string `json:"name"`
	Kind      string `json:"kind"`
	BaseURL   string `json:"base_url"`
	Mode      string `json:"mode"`
	Every     int32  `json:"every"` // seconds; no value of this type overflows a Duration
	Deletions bool   `json:"deletions"`
	Publish   bool   `json:"publish"`
}

type connectionInput struct {
	connectionSettings
	Token string `json:"token"`
}

// ConnectionJSON is a sync connection with the state of its run.
type ConnectionJSON struct {
	ID int64 `json:"id"`
	connectionSettings
	PushApproved bool              `json:"push_approved"`
	Running      bool              `json:"running"`
	Progress     *syncProgressJSON `json:"progress"`
	Refusal      string            `json:"refusal"`
	LastRun      *syncSummaryJSON  `json:"last_run"`
}

type syncProgressJSON struct {
	Stage string `json:"stage"`
	Done  int    `json:"done"`
	Total int    `json:"total"`
}

type syncSummaryJSON struct {
	Started       time.Time      `json:"started"`
	Finished      time.Time      `json:"finished,omitzero"`
	Preview       bool           `json:"preview"`
	NeedsApproval bool           `json:"needs_approval"`
	Error         string         `json:"error"`
	Here          syncCountsJSON `json:"here"`
	There         syncCountsJSON `json:"there"`
}

type syncRunJSON struct {
	syncSummaryJSON
	Privacy     syncPrivacyJSON    `json:"privacy"`
	Changes     []syncChangeJSON   `json:"changes"`
	MoreChanges int                `json:"more_changes"`
	Conflicts   []syncConflictJSON `json:"conflicts"`
	Skipped     []skippedJSON      `json:"skipped"`
	Notes       []string           `json:"notes"`
}

type syncCountsJSON struct {
	Created int `json:"created"`
	Changed int `json:"changed"`
	Deleted int `json:"deleted"`
}

type syncPrivacyJSON struct {
	PrivateHere  int `json:"private_here"`
	PublicHere   int `json:"public_here"`
	PrivateThere int `json:"private_there"`
	PublicThere  int `json:"public_there"`
}

type syncChangeJSON struct {
	Side   string `json:"side"`
	Action string `json:"action"`
	URL    string `json:"url"`
	Detail string `json:"detail"`
}

type syncConflictJSON struct {
	URL   string `json:"url"`
	Field string `json:"field"`
	Kept  string `json:"kept"`
	Other string `json:"other"`
}

func settingsOfConnection(c store.Connection) connectionSettings {
	return connectionSettings{
		Name: c.Name, Kind: c.Kind, BaseURL: c.BaseURL, Mode: c.Mode,
		Every: int32(min(c.Every/time.Second, math.MaxInt32)), Deletions: c.Deletions, Publish: c.Publish,
	}
}

func (s connectionSettings) connection(id int64) store.Connection {
	return store.Connection{
		ID: id, Name: s.Name, Kind: s.Kind, BaseURL: s.BaseURL, Mode: s.Mode,
		Every: time.Duration(s.Every) * time.Second, Deletions: s.Deletions, Publish: s.Publish,
	}
}

func connectionJSONOf(c store.Connection, job jobs.SyncState) ConnectionJSON {
	answer := ConnectionJSON{
		ID: c.ID, connectionSettings: settingsOfConnection(c), PushApproved: c.PushApproved,
		Running: c.Running || job.Progress != nil, Progress: (*syncProgressJSON)(job.Progress), Refusal: job.Refusal,
	}
	if c.LastRun != nil {
		answer.LastRun = new(syncSummaryOf(*c.LastRun))
	}
	return answer
}

func syncSummaryOf(run store.SyncRun) syncSummaryJSON {
	return syncSummaryJSON{
		Started: run.Started, Finished: run.Finished, Preview: run.Preview, NeedsApproval: run.NeedsApproval,
		Error: run.Error, Here: syncCountsJSON(run.Here), There: syncCountsJSON(run.There),
	}
}

func syncRunJSONOf(run store.SyncRun) syncRunJSON {
	return syncRunJSON{
		syncSummaryJSON: syncSummaryOf(run),
		Changes:         lists.Map(run.Changes, func(c store.SyncChange) syncChangeJSON { return syncChangeJSON(c) }),
		Privacy:         syncPrivacyJSON(run.Privacy),
		MoreChanges:     run.MoreChanges,
		Conflicts:       lists.Map(run.Conflicts, func(c store.SyncConflict) syncConflictJSON { return syncConflictJSON(c) }),
		Skipped:         lists.Map(run.Skipped, func(s store.Skipped) skippedJSON { return skippedJSON(s) }),
		Notes:           lists.OrEmpty(run.Notes),
	}
}
