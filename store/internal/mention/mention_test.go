package mention_test

import (
	"testing"

	"github.com/eulermark/eulermark/store/internal/mention"
	"github.com/eulermark/eulermark/store/internal/search"
)

func TestANameIsFoundAsAWord(t *testing.T) {
	for _, c := range []struct {
		name    string
		in, not []string
	}{
		{"rust", []string{"Rust", "Trust in Rust's compiler", "(rust)", "用Rust写的", "rust-lang"}, []string{"trust", "rustic", "frustrated", ""}},
		{"machine-learning", []string{"Machine Learning", "#machinelearning"}, []string{"machine unlearning", "machine\nlearning"}},
		{"recipes", []string{"A recipe", "Recipes"}, []string{"recipient"}},
		{"news", []string{"Hacker News"}, []string{"new"}},
		{"c", []string{"Modern C", "C, again"}, []string{"C++", "C#", "CSS"}},
		{"c++", []string{"C++20"}, []string{"C", "objc++"}},
		{"café", []string{"CAFE", "Cafés"}, []string{"cafeteria"}},
		{"кот", []string{"Мой Кот"}, []string{"который", "скот"}},
		{"猫", []string{"我的猫很好"}, []string{"我的狗"}},
		{"ラスト", []string{"はじめてのラスト入門"}, []string{"トラスト"}},
		{"러스트", []string{"나는 러스트를 배운다"}, []string{"트러스트"}},
		{"-", nil, []string{"a - b"}},
	} {
		name := mention.NewName(c.name)
		for want, texts := range map[bool][]string{true: c.in, false: c.not} {
			for _, text := range texts {
				if name.In(search.Fold(text)) != want {
					t.Errorf("%q in %q: want %t", c.name, text, want)
				}
			}
		}
	}
}

func TestWhatMostAddressesHaveIsNoMention(t *testing.T) {
	for name, want := range map[string]bool{"rust": true, "book": true, "кот": true, "https": false, "www": false, "org": false, "html": false} {
		if mention.NewName(name).InAddress("https://www.rust-lang.org/book/%d0%9a%d0%be%d1%82.html") != want {
			t.Errorf("%q: want %t", name, want)
		}
	}
}
