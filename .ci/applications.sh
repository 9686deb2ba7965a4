# How .ci/outside and .ci/released start and call a packaged application. They set $work, and define fail and mvn.
launcher=

# Prints the block in language $2 of the README $1 that tells how to add the extension to a project.
readme_block() { sed -n '/^## Add it to your project/,/^## Limits/p' "$1" | sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/p" | sed '1d;$d'; }

# Prints the POM $1 of the tutorial's application with the dependencies in the file $2.
tutorial_pom() { sed "/<!-- README -->/r $2" "$1"; }

# Finds the class path of the launcher in the built tree $1.
find_launcher() {
  mvn --quiet -Pquick -f "$1/integration-tests/postgres" dependency:build-classpath -Dmdep.outputFile="$work/classpath"
  launcher_classpath="$1/integration-tests/postgres/target/classes:$(cat "$work/classpath")"
}

# Starts the application that was built in the folder $1 on a PostgreSQL of its own, and sets $port.
start_application() {
  : >"$work/run.log"
  java -cp "$launcher_classpath" -Dquarkus.http.port=0 \
    io.quarkiverse.actions.postgres.Launcher "$1/target/quarkus-app/quarkus-run.jar" >"$work/run.log" 2>&1 &
  launcher=$!
  for _ in {1..120}; do
    port=$(sed -n 's/.*Listening on: http:..localhost:\([0-9]*\).*/\1/p' "$work/run.log")
    [[ -z $port ]] || return 0
    sleep 0.5
  done
  fail "it did not start: $(cat "$work/run.log")"
}

stop_application() {
  [[ -z $launcher ]] || { kill "$launcher" || true; wait "$launcher" || true; }
  launcher=
}

expect() {
  local reply
  reply=$(curl --silent --user editor:editor --write-out ' %{http_code}' "${@:3}" "http://localhost:$port$2") || true
  [[ $reply == $1 ]] || fail "$2 gave: $reply"
}

# Calls the tutorial's application, which must just have been started.
check_tutorial() {
  local token
  expect '*name="text"* 200' /admin/actions/note/write
  token=$(curl --silent --user editor:editor "http://localhost:$port/admin/actions/note/write" | sed -n 's/.*name="_token" value="\([^"]*\)".*/\1/p')
  expect ' 303' /admin/actions/note/write --data "text=first&_token=$token"
  expect '*"label":"second"* 200' /api/actions/note/write -H 'Content-Type: application/json' --data '{"text": "second"}'
  expect '*"code":"required"* 422' /api/actions/note/write -X POST
  expect '*>first<*>second<* 200' '/admin/note?sort=text'
  expect '*"done":2,* 200' /api/actions/note/archive -H 'Content-Type: application/json' --data '{"keys": [1, 2], "input": {"reason": "Done"}}'
  expect '* 404' /q/dev-ui/
}
