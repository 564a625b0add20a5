package presence

import (
	"context"
	"fmt"
	"testing"
	"testing/synctest"
	"time"
)

func TestPeopleComeMoveAndGo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var board Board
		enter := func(library int64, user string, diagram int64) (<-chan []Person, context.CancelFunc) {
			ctx, leave := context.WithCancel(t.Context())
			return board.Enter(ctx, library, Person{user, diagram}), leave
		}
		updates, adaLeaves := enter(1, "ada", 0)
		want := func(when, want string) {
			t.Helper()
			synctest.Wait()
			got := "nothing"
			if len(updates) > 0 {
				got = fmt.Sprint(<-updates)
			}
			if got != want {
				t.Fatalf("%s: told %s, want %s", when, got, want)
			}
		}
		want("alone", "[{ada 0}]")
		_, eveLeaves := enter(2, "eve", 0)
		want("somebody in another library", "nothing")
		_, leave := enter(1, "bob", 7)
		want("bob comes", "[{ada 0} {bob 7}]")

		leave()
		time.Sleep(linger / 2)
		_, leave = enter(1, "bob", 7)
		time.Sleep(2 * linger)
		want("bob reloads", "nothing")

		_, closeSecond := enter(1, "bob", 8)
		want("a second page", "[{ada 0} {bob 8}]")
		closeSecond()
		want("back to the first", "[{ada 0} {bob 7}]")
		leave()
		time.Sleep(linger)
		want("bob has gone", "[{ada 0}]")

		adaLeaves()
		eveLeaves()
		time.Sleep(2 * linger)
		synctest.Wait()
		if len(board.pages) > 0 {
			t.Errorf("the board still holds %v", board.pages)
		}
	})
}
