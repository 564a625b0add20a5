package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const (
		western   = "<A>Crème brûlée – “Größe” für 5 €</A>"
		russian   = "<A>Новости науки и техники на русском языке, статьи про программирование и обработку данных</A>"
		japanText = "<A>これは日本語のページです。ブックマークをまとめて、あとで読むために保存しています。</A>"
		chinese   = "<A>这是一个中文的网站，我们在这里学习和分享有关软件开发的知识，也可以发表自己的文章。</A>"
	)
	icons := strings.Repeat("iVBORw0K", window)
	for name, c := range map[string]struct {
		text     string
		encoding encoding.Encoding
		label    string
		guess    string
	}{
		"UTF-8":                  {text: western + "😀", encoding: unicode.UTF8},
		"UTF-8 with a mark":      {text: western, encoding: unicode.UTF8BOM},
		"UTF-16 LE":              {text: western + "😀", encoding: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		"UTF-16 BE":              {text: western, encoding: unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		"UTF-16 LE, no mark":     {text: western, encoding: utf16LE},
		"UTF-16 BE, no mark":     {text: western, encoding: utf16BE},
		"UTF-32":                 {text: western, encoding: utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
		"a mark beats the label": {text: western, encoding: unicode.UTF8BOM, label: "gbk"},
		"declared":               {text: `<META CONTENT="text/html; charset=windows-1250">Łódź`, encoding: charmap.Windows1250},
		"declared in XML":        {text: `<?xml version="1.0" encoding="koi8-r"?>Мир`, encoding: charmap.KOI8R},
		"declared, 7 bits":       {text: `<meta charset=iso-2022-jp>` + japanText, encoding: japanese.ISO2022JP},
		"saved again as UTF-8":   {text: `<meta charset="iso-8859-1">` + western, encoding: unicode.UTF8},
		"saved again as 1252":    {text: `<meta charset="utf-8">` + western, encoding: charmap.Windows1252, guess: "windows-1252"},
		"named":                  {text: "Łódź", encoding: charmap.Windows1250, label: "cp1250"},
		"Western":                {text: western, encoding: charmap.Windows1252, guess: "windows-1252"},
		"Cyrillic after icons":   {text: icons + russian, encoding: charmap.Windows1251, guess: "windows-1251"},
		"Japanese":               {text: japanText, encoding: japanese.ShiftJIS, guess: "shift_jis"},
		"Chinese":                {text: chinese, encoding: simplifiedchinese.GBK, guess: "gb18030"},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := c.encoding.NewEncoder().String(c.text)
			if err != nil {
				t.Fatal(err)
			}
			text, warning := decode(t, file, c.label)
			if text != c.text {
				t.Errorf("read %q", strings.TrimPrefix(text, icons))
			}
			if (warning == "") != (c.guess == "") || !strings.Contains(warning, c.guess) {
				t.Errorf("warning %q, want the guess %q", warning, c.guess)
			}
		})
	}
}

func TestAStrayByteDoesNotSpoilUTF8(t *testing.T) {
	text, warning := decode(t, "żółć caf\xe9 日本", "")
	if text != "żółć café 日本" || warning == "" {
		t.Errorf("read %q with the warning %q", text, warning)
	}
}

func decode(t *testing.T, file, label string) (text, warning string) {
	t.Helper()
	reader, err := NewReader(iotest.HalfReader(strings.NewReader(file)), label)
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(decoded), reader.Warning()
}
