# The words of the table on the about page.
heading: [Language, Untranslated articles, Untranslated pages]
policies:
  keep: listed in English
  hide: reached only through links
  remove: left to the English site
