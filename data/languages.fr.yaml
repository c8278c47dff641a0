heading: [Langue, Articles non traduits, Pages non traduites]
policies:
  keep: listés en anglais
  hide: accès par lien seulement
  remove: sur le site anglais seulement
