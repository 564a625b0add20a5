package main

import (
	"testing"

	"github.com/eulermark/eulermark/store"
)

func TestCommandsWorkOnATeamLibrary(t *testing.T) {
	sh := newShell(t)
	sh.prints(`.`, "user", "add", "vera")
	st, err := store.Open(t.Context(), sh.data, nil)
	succeed(t, err)
	for _, name := range []string{"Crew", "Twin", "twin"} { // 3 to 5
		_, err := st.CreateLibrary(t.Context(), 1, name)
		succeed(t, err)
	}
	_, err = st.AddMember(t.Context(), 1, 3, "vera", store.Viewer)
	succeed(t, err)
	succeed(t, st.Close())

	sh.input = "https://example.com/team\n"
	sh.prints(`.`, "import", "-", "--library", "crew")
	sh.prints(`\n3 +viewer +1 +2 +Crew\n$`, "library", "list", "--user", "vera")
	sh.prints(`example.com/team`, "export", "--library", "3", "--user", "vera")
	sh.prints(`"bookmarks":\[\]`, "export")
	sh.fails("viewer", "import", "-", "--library", "Crew", "--user", "vera")
	sh.fails("viewer", "sync", "list", "--library", "Crew", "--user", "vera")
	sh.fails("member of no library", "export", "--library", "4", "--user", "vera")
	sh.fails("[4 5]", "export", "--library", "Twin")
	sh.fails("no user", "export", "--user", "Crew")

	sh.prints(`Added`, "sync", "add", "linkding", "http://127.0.0.1:1", "--token", "t", "--library", "Crew")
	sh.prints(`linkding`, "sync", "list", "--library", "Crew")
	sh.prints(`LAST RUN\n$`, "sync", "list")
	sh.prints(`^\w+\n$`, "token", "--library", "Crew")
	sh.prints(`only for Crew`, "token", "list")
}
