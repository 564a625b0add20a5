package sample

var links = []struct{ url, title, description, tags string }{
	// Programming alone.
	{"https://go.dev/", "The Go Programming Language", "Downloads, documentation and a playground for Go.", "programming go"},
	{"https://www.rust-lang.org/", "Rust", "A systems language with memory safety and no garbage collector.", "programming rust"},
	{"https://www.python.org/", "Python", "The home of the language and its standard library.", "programming python"},
	{"https://github.com/", "GitHub", "Where much of the world's source code is kept and reviewed.", "programming tools"},
	{"https://stackoverflow.com/", "Stack Overflow", "Someone has had your error message before.", "programming reference"},
	{"https://developer.mozilla.org/", "MDN Web Docs", "The reference for HTML, CSS and JavaScript.", "programming reference web"},
	{"https://godbolt.org/", "Compiler Explorer", "Type code on the left, read its assembly on the right.", "programming tools"},
	{"https://regex101.com/", "regex101", "Try a regular expression and have each part explained.", "programming tools"},
	{"https://git-scm.com/", "Git", "Version control, with its manual.", "programming tools"},

	// Databases, inside programming.
	{"https://www.sqlite.org/", "SQLite", "A whole SQL database in one file.", "programming databases sql"},
	{"https://www.postgresql.org/", "PostgreSQL", "The open relational database server.", "programming databases sql"},
	{"https://duckdb.org/", "DuckDB", "Analytical SQL that runs inside your program.", "programming databases sql"},
	{"https://redis.io/", "Redis", "Lists, sets and hashes, served from memory.", "programming databases"},
	{"https://jepsen.io/", "Jepsen", "What distributed databases do when the network fails.", "programming databases"},

	// Design alone.
	{"https://www.figma.com/", "Figma", "Draw interfaces together in the browser.", "design tools"},
	{"https://fonts.google.com/", "Google Fonts", "Free typefaces for many scripts.", "design typography"},
	{"https://dribbble.com/", "Dribbble", "Designers show what they are working on.", "design"},
	{"https://coolors.co/", "Coolors", "Press the space bar for another palette.", "design colour tools"},
	{"https://colorbrewer2.org/", "ColorBrewer", "Colour schemes that keep maps readable.", "design colour maps"},
	{"https://fontsinuse.com/", "Fonts In Use", "Real posters, books and signs, indexed by typeface.", "design typography"},
	{"https://99percentinvisible.org/", "99% Invisible", "Stories about the design that nobody notices.", "design podcasts"},
	{"https://inkscape.org/", "Inkscape", "A free editor for vector drawings.", "design tools"},

	// Learning alone.
	{"https://www.khanacademy.org/", "Khan Academy", "Free lessons, from counting to calculus.", "learning video"},
	{"https://ocw.mit.edu/", "MIT OpenCourseWare", "Lectures, notes and exams of MIT's courses.", "learning video"},
	{"https://www.duolingo.com/", "Duolingo", "A language in five minutes a day.", "learning languages"},
	{"https://apps.ankiweb.net/", "Anki", "Flash cards that come back just before you forget.", "learning tools"},
	{"https://plato.stanford.edu/", "Stanford Encyclopedia of Philosophy", "Long, careful entries by specialists.", "learning reference"},
	{"https://www.musictheory.net/", "musictheory.net", "Short lessons and ear training.", "learning music"},

	// Science alone.
	{"https://arxiv.org/", "arXiv", "Preprints in physics, mathematics and computing.", "science papers"},
	{"https://www.nature.com/", "Nature", "Research and news from all the sciences.", "science papers"},
	{"https://www.quantamagazine.org/", "Quanta Magazine", "New mathematics and physics, told for everyone.", "science maths news"},
	{"https://www.nasa.gov/", "NASA", "Missions, pictures and launches.", "science space"},
	{"https://home.cern/", "CERN", "The laboratory of the Large Hadron Collider.", "science physics"},

	// Two or three curves.
	{"https://d3js.org/", "D3", "Bind data to a page and draw any chart.", "programming design web"},
	{"https://css-tricks.com/", "CSS-Tricks", "Guides to layout on the web.", "programming design web"},
	{"https://p5js.org/", "p5.js", "Sketch with code.", "programming design"},
	{"https://www.shadertoy.com/", "Shadertoy", "Whole landscapes from one small shader.", "programming design"},
	{"https://go.dev/tour/", "A Tour of Go", "The language in small steps that you can run.", "programming learning go"},
	{"https://exercism.org/", "Exercism", "Exercises and mentors in dozens of languages.", "programming learning"},
	{"https://adventofcode.com/", "Advent of Code", "Programming puzzles for December.", "programming learning puzzles"},
	{"https://craftinginterpreters.com/", "Crafting Interpreters", "Build a language twice, line by line.", "programming learning books"},
	{"https://missing.csail.mit.edu/", "The Missing Semester", "The shell, the editor and Git, taught properly.", "programming learning video"},
	{"https://practicaltypography.com/", "Practical Typography", "How to set text that people want to read.", "design learning typography books"},
	{"https://lawsofux.com/", "Laws of UX", "The psychology behind good interfaces.", "design learning"},
	{"https://www.nngroup.com/articles/", "Nielsen Norman Group", "Decades of articles on usability.", "design learning"},
	{"https://thebookofshaders.com/", "The Book of Shaders", "Paint with mathematics, one pixel at a time.", "programming design learning books"},
	{"https://flexboxfroggy.com/", "Flexbox Froggy", "Learn CSS layout by moving frogs.", "programming design learning web"},
	{"https://www.redblobgames.com/", "Red Blob Games", "Algorithms explained with diagrams that you can drag.", "programming design learning maths"},
	{"https://www.feynmanlectures.caltech.edu/", "The Feynman Lectures on Physics", "All three volumes, free to read.", "learning science physics books"},
	{"https://www.3blue1brown.com/", "3Blue1Brown", "Mathematics in moving pictures.", "learning science maths video"},
	{"https://phet.colorado.edu/", "PhET simulations", "Experiments in physics and chemistry to play with.", "learning science physics"},
	{"https://ciechanow.ski/", "Bartosz Ciechanowski", "How gears, lenses and watches work.", "learning science physics"},

	// These two curves do not meet, so the tray holds the links.
	{"https://jupyter.org/", "Project Jupyter", "Notebooks that mix code, plots and prose.", "programming science python"},
	{"https://scipy.org/", "SciPy", "Numerical methods for Python.", "programming science python"},

	// No drawn tag: ready to be dragged in. The first two belong in the empty zone.
	{"https://use-the-index-luke.com/", "Use The Index, Luke", "A course on SQL indexes for developers.", "sql books"},
	{"https://sqlbolt.com/", "SQLBolt", "Learn SQL by typing queries.", "sql"},
	{"https://www.wikipedia.org/", "Wikipedia", "The encyclopedia that anyone can edit.", "reference"},
	{"https://excalidraw.com/", "Excalidraw", "A whiteboard for diagrams that look sketched.", "tools"},
	{"https://ourworldindata.org/", "Our World in Data", "Charts on health, energy and poverty.", "reference"},
	{"https://projecteuler.net/", "Project Euler", "Problems that need both mathematics and a program.", "maths puzzles"},
	{"https://www.openstreetmap.org/", "OpenStreetMap", "The map of the world, made by its inhabitants.", "maps"},
	{"https://www.gutenberg.org/", "Project Gutenberg", "Classic books that are out of copyright.", "books"},
	{"https://news.ycombinator.com/", "Hacker News", "Links and arguments about technology.", ""},
	{"https://xkcd.com/", "xkcd", "Stick figures, science and the odd Venn diagram.", ""},
}
