heading: [Sprache, Artikel ohne Übersetzung, Seiten ohne Übersetzung]
policies:
  keep: auf Englisch gelistet
  hide: nur über Links erreichbar
  remove: nur auf der englischen Website
