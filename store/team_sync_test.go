package store

import (
	"context"
	"testing"
	"time"
)

func TestARunEndsOnceItsStarterMayNoLongerEdit(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	ada, adas := f.join("ada", Editor)
	bob, bobs := f.join("bob", Editor)
	_, eves := f.join("eve", Editor)
	begin := func(name string, author, starter *Library) *SyncSession {
		c, err := author.AddConnection(ctx, Connection{Name: name, Kind: KindLinkding, BaseURL: "http://127.0.0.1:1"}, "secret")
		f.ok(err)
		session, err := starter.BeginSync(ctx, c.ID, false)
		f.ok(err)
		return session
	}
	runs := map[ErrorKind]*SyncSession{NotFound: begin("ada's", adas, adas), Forbidden: begin("eve's", eves, bobs)}
	f.ok(f.RemoveMember(ctx, f.owner.ID, f.team, ada))
	f.setRole(f.owner.ID, bob, Viewer)

	for kind, session := range runs {
		waiting, stop := context.WithTimeout(ctx, 20*time.Second)
		f.refused(session.renewEvery(waiting, time.Millisecond), kind)
		stop()
		f.ok(session.Finish(ctx, SyncRun{Finished: time.Now(), Error: "stopped"}))
		c, err := eves.Connection(ctx, session.Connection.ID)
		f.ok(err)
		if c.Running || c.LastRun.Error != "stopped" {
			t.Errorf("%s: running %t, with the report %+v", c.Name, c.Running, c.LastRun)
		}
	}
}

func TestOnlyItsGiverLetsATokenDoMore(t *testing.T) {
	f, ctx := newTeamFixture(t), t.Context()
	_, adas := f.join("ada", Editor)
	_, bobs := f.join("bob", Editor)
	edit := func(library *Library, c Connection, token string) error {
		_, err := library.EditConnection(ctx, c, token)
		return err
	}
	for name, c := range map[string]struct {
		mode  string
		widen func(*Connection)
	}{
		"pull":      {ModePush, func(c *Connection) { c.Mode = ModePull }},
		"both":      {ModePull, func(c *Connection) { c.Mode = ModeBoth }},
		"deletions": {ModeBoth, func(c *Connection) { c.Deletions = true }},
		"publish":   {ModeBoth, func(c *Connection) { c.Publish = true }},
	} {
		narrow, err := adas.AddConnection(ctx, Connection{Name: name, Kind: KindLinkding, BaseURL: "http://127.0.0.1:1", Mode: c.mode}, "ada's")
		f.ok(err)
		narrow.Name, narrow.Every = name+" renamed", wholeDay
		wide := narrow
		c.widen(&wide)
		f.ok(edit(bobs, narrow, ""))
		f.refused(edit(bobs, wide, ""), Invalid)
		f.ok(edit(adas, wide, ""))
		f.ok(edit(bobs, wide, ""))
		f.ok(edit(adas, narrow, ""))
		f.ok(edit(bobs, wide, "bob's"))
	}
}
