package pinboard

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/eulermark/eulermark/importers/internal/pseudo"
	"github.com/eulermark/eulermark/importers/internal/service"
	"github.com/eulermark/eulermark/importers/internal/service/caller"
)

// reply is any answer of the API, from JSON or XML.
type reply struct {
	code     string
	isUpdate bool
	updated  string
	isPosts  bool
	posts    []post
}

type post struct {
	Href        text `xml:"href,attr"`
	Description text `xml:"description,attr"`
	Extended    text `xml:"extended,attr"`
	Time        text `xml:"time,attr"`
	Shared      flag `xml:"shared,attr"`
	Private     flag `xml:"private,attr"`
	Toread      flag `xml:"toread,attr"`
	Tags        text `xml:"tags,attr"`
	Tag         text `xml:"tag,attr"`
}

// text is a string that may come as false, null, a number or a list of words.
type text string

func (t *text) UnmarshalJSON(value []byte) error {
	switch value[0] {
	case '"':
		return json.Unmarshal(value, (*string)(t))
	case '[':
		var words []string
		err := json.Unmarshal(value, &words)
		*t = text(strings.Join(words, " "))
		return err
	case 'f', 'n':
		*t = ""
	default:
		*t = text(value)
	}
	return nil
}

var tagEscapes = strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", `"`, "&#34;", `"`, "&#39;", "'", "&#039;", "'")

func (p post) record() service.Record {
	tags := strings.Fields(tagEscapes.Replace(string(cmp.Or(p.Tags, p.Tag))))
	return service.Record{
		ID: string(p.Href), URL: string(p.Href), Title: string(p.Description), Description: string(p.Extended),
		Tags:    slices.DeleteFunc(tags, func(tag string) bool { return tag == pseudo.Unfiled }),
		Added:   caller.Time(string(p.Time)),
		Private: p.Shared.no() || p.Private.yes(),
		Unread:  p.Toread.yes(),
	}
}

// flag keeps a JSON false apart from an absent flag, which means public.
type flag string

func (f *flag) UnmarshalJSON(value []byte) error {
	*f = flag(bytes.Trim(value, `"`))
	return nil
}

func (f flag) yes() bool { return f == "yes" || f == "true" || f == "1" }
func (f flag) no() bool  { return f == "no" || f == "false" || f == "0" }

var xmlStart = regexp.MustCompile(`<(\?xml|posts|result|update)\b`)

// parse goes by the body, since some servers ignore format=json.
func parse(body []byte) (reply, error) {
	beforeJSON, _, _ := bytes.Cut(body, []byte(`{"`))
	if start := xmlStart.FindIndex(beforeJSON); start != nil {
		return parseXML(body[start[0]:])
	}
	value, err := caller.FindJSON(body)
	if err != nil {
		return reply{}, err
	}
	if value[0] == '[' {
		answer := reply{isPosts: true}
		err := json.Unmarshal(value, &answer.posts)
		return answer, err
	}
	var object struct {
		Code    text `json:"result_code"`
		Result  text
		Updated *text `json:"update_time"`
		Posts   []post
	}
	err = json.Unmarshal(value, &object)
	answer := reply{code: string(cmp.Or(object.Code, object.Result)), isPosts: object.Posts != nil, posts: object.Posts}
	if object.Updated != nil {
		answer.isUpdate, answer.updated = true, string(*object.Updated)
	}
	return answer, err
}

func parseXML(body []byte) (reply, error) {
	var root struct {
		XMLName xml.Name
		Code    string `xml:"code,attr"`
		Time    string `xml:"time,attr"`
		Text    string `xml:",chardata"`
		Posts   []post `xml:"post"`
	}
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader, decoder.Entity = charset.NewReaderLabel, xml.HTMLEntity
	if err := decoder.Decode(&root); err != nil {
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); errors.Is(err, io.EOF) || ok && strings.Contains(syntax.Msg, "EOF") {
			return reply{}, caller.ErrCutShort
		}
		return reply{}, err
	}
	name := root.XMLName.Local
	answer := reply{isUpdate: name == "update", updated: root.Time, isPosts: name == "posts", posts: root.Posts}
	if name == "result" {
		answer.code = cmp.Or(root.Code, strings.TrimSpace(root.Text))
	}
	return answer, nil
}
