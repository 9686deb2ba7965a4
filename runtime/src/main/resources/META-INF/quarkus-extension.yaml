name: Actions
description: Turn one business method into a validated form page and a REST endpoint
metadata:
  short-name: actions
  keywords:
    - actions
    - admin
    - forms
    - bulk
    - rest
    - panache
    - qute
    - reactive
  categories:
    - web
    - data
  status: experimental
  config:
    - quarkus.actions.
