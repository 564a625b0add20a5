package twins

import (
	"fmt"
	"strings"
	"testing"
)

func TestTwinsFormOneGroup(t *testing.T) {
	for _, list := range []string{
		"web-design,webdesign,web_design,Web Design,web-designs", "café,cafe,cafés", "node.js,nodejs", "api,apis",
		"library,libraries", "movie,movies", "box,boxes", "class,classes", "web2.0,web 2.0,web_2_0", "ＣＳＳ,css",
	} {
		names := strings.Split(list, ",")
		if groups := Groups(names); len(groups) != 1 || len(groups[0]) != len(names) {
			t.Errorf("%s: got %v, want one group of all", list, groups)
		}
	}
}

func TestLookalikesStayApart(t *testing.T) {
	for _, list := range []string{
		"css,cs", "news,new", "c,c++,c#", ".net,net", "1.0,10", "http,https", "io,ios", "les,less", "window,windows",
		"-,_,--", "1980,1980s", "not,notes", "us,uses", "rdf,rdfs", "smtp,smtps", "ftp,ftps", "はは,ぱぱ",
	} {
		if groups := Groups(strings.Split(list, ",")); len(groups) > 0 {
			t.Errorf("%s: got %v, want no group", list, groups)
		}
	}
}

func TestGroupsKeepTheOrder(t *testing.T) {
	if got := fmt.Sprint(Groups([]string{"tools", "go", "e-mail", "tool", "email"})); got != "[[0 3] [2 4]]" {
		t.Errorf("got %s", got)
	}
}
