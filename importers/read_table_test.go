package importers

func tableCases() []textCase {
	return []textCase{
		{"Pocket", "title,url,time_added,cursor,tags,status\n\"Two\nlines\",https://a.test/?a&region=1,1500000000,,x y|z,archive\n" +
			"title,url,time_added,cursor,tags,status\n<DT><A HREF=x>,https://b.test/,1500000000000000,,,unread", `Pocket CSV
https://a.test/?a&region=1 title=Two
lines tags=x y+z 2017-07-14T02:40 archived
https://b.test/ title=<DT><A HREF=x> 2017-07-14T02:40 unread`},
		{"Raindrop", `id,title,note,excerpt,url,folder,tags,created,cover,highlights
1,'Tis,N,E,https://a.test/,Code / Go,"x, y",2017-07-14T02:40:00.000Z,https://no.test/,H
2,B,,,https://b.test/,Unsorted,,soon`, `Raindrop CSV
https://a.test/ title='Tis desc=E notes=N

H tags=x+y+Code+Go 2017-07-14T02:40
https://b.test/ title=B
warning The date "soon" was left out: `},
		{"our own", `url,folder,title,note,tags,created,excerpt,modified,private,unread,archived
https://a.test/,,'=1+1,''n,"'@x, no_tag",2017-07-14T02:40:00Z,'-e,2018-01-01T00:00:00Z,true,false,true`,
			"Eulermark CSV\nhttps://a.test/ title==1+1 desc=-e notes='n tags=@x+no_tag 2017-07-14T02:40 2018-01-01T00:00 private archived"},
		{"Instapaper", `URL,Title,Selection,Folder,Timestamp,Tags
https://a.test/,A,S,Unread,0,"[""x"",""y z""]"
,Letter,,Archive,,[]
https://b.test/,B,,TV/Film,,[]`,
			"Instapaper CSV\nhttps://a.test/ title=A desc=S tags=x+y z unread\nhttps://b.test/ title=B tags=TV/Film\nskipped Letter, Archive, []"},
		{"Diigo without a header", `"A","https://a.test/","x,""y z""","D","C","","2017-07-14 02:40:00"
"B","https://b.test/","no_tag","","","",""`,
			"Diigo CSV\nhttps://a.test/ title=A desc=D notes=C tags=x+y z 2017-07-14T02:40\nhttps://b.test/ title=B"},
		{"a spreadsheet", "My links;;\n;;\nDate Added;NAME ;Link;Labels;Shared\n1/2/24;A, a;https://a.test/;x|y;FALSCH\n;;\n13/2/24 9:05;B;https://b.test/",
			"CSV\nhttps://a.test/ title=A, a tags=x+y 2024-02-01T00:00 private\nhttps://b.test/ title=B 2024-02-13T09:05"},
		{"month first", "sep=|\nurl|date\nhttps://a.test/|01/02/2024\nhttps://b.test/|02/13/2024",
			"CSV\nhttps://a.test/ 2024-01-02T00:00\nhttps://b.test/ 2024-02-13T00:00"},
		{"other dates", "url\tdate\nhttps://a.test/\t01/02/2024\nhttps://b.test/\t45292.5\nhttps://c.test/\t20240301",
			"CSV\nhttps://a.test/\nhttps://b.test/ 2024-01-01T12:00\nhttps://c.test/ 2024-03-01T00:00\nwarning The date \"01/02/2024\" was left"},
		{"bad quotes", `title,url
"Open,https://a.test/
"Say "hi" twice",https://b.test/
"Half" quoted,https://c.test/
"Fine, too","https://d.test/"
One,too many,https://e.test/`, `CSV
https://a.test/ title="Open
https://b.test/ title=Say "hi" twice
https://c.test/ title="Half" quoted
https://d.test/ title=Fine, too
skipped One, too many, https://e.test/`},
		{"Pinboard's names", "href,description,extended\nhttps://a.test/,T,D", "CSV\nhttps://a.test/ title=T desc=D"},
		{"an unknown name for the address", "Title,Where\nA,https://a.test/", "CSV\nhttps://a.test/ title=A"},
		{"no header", "1,https://a.test/,A,more,2024-03-01\n2,https://b.test/,B,,2024-03-02",
			"CSV\nhttps://a.test/ title=A 2024-03-01T00:00\nhttps://b.test/ title=B 2024-03-02T00:00\nwarning The table has no header that i"},
		{"address and title", "https://a.test/x,Go\nhttps://b.test/y,zig", "CSV\nhttps://a.test/x title=Go\nhttps://b.test/y title=zig"},
		{"a read-later service", `Title,URL,ID,Document tags,Saved date,Location,Seen
A,https://a.test/,7,"['x', ""it's"", 'y, z']",2023-05-01 12:34:56.291000+00:00,later,False
B,https://b.test/,8,[],,archive,True
C,https://c.test/,9,,,feed,True`, `CSV
https://a.test/ title=A tags=x+it's+y z 2023-05-01T12:34 unread
https://b.test/ title=B archived
https://c.test/ title=C
warning "Location" was left out in 1 o`},
		{"the commoner separator", "Url,Date,Date Added,Manual Tags\nhttps://a.test/,1999,2020-01-02,w; x\nhttps://b.test/,,,y;z\nhttps://c.test/,,,\"Doe, Kim\"",
			"CSV\nhttps://a.test/ tags=w+x 2020-01-02T00:00\nhttps://b.test/ tags=y+z\nhttps://c.test/ tags=Doe Kim"},
		{"dates as flags", "url,addedAt,readAt,archived_at\nhttps://a.test/,1500000000.5,,\nhttps://b.test/,,2020-01-02,2020-01-03",
			"CSV\nhttps://a.test/ 2017-07-14T02:40 unread\nhttps://b.test/ archived"},
		{"one header of a service", "url,excerpt,tags\nhttps://a.test/,E,x;y", "CSV\nhttps://a.test/ desc=E tags=x+y"},
		{"bare domains", "Name,Website\nA,example.org/a\nB,www.example.com", "CSV\nhttps://example.org/a title=A\nhttps://www.example.com title=B"},
		{"bare domains under an unknown name", "Title,Where\nA,example.org", "CSV\nhttps://example.org title=A"},
		{"one column", "URL\nhttps://a.test/@1,2", "CSV\nhttps://a.test/@1,2"},
		{"addresses with commas", "https://a.test/@1,2\nhttps://b.test/@3,4", "URL list\nhttps://a.test/@1,2\nhttps://b.test/@3,4"},
		{"a list", "# Mine\n https://a.test/?a&region=1 \n\nhttps://b.test/ | B, b\n- [C](https://c.test/(x))\n<https://d.test/>\nto do",
			"URL list\nhttps://a.test/?a&region=1\nhttps://b.test/ title=B, b\nhttps://c.test/(x) title=C\nhttps://d.test/\nskipped to do"},
	}
}
