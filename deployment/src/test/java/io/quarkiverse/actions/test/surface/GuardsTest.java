package io.quarkiverse.actions.test.surface;

import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionCall;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.admin.home.HomeResource;
import io.quarkiverse.actions.runtime.admin.route.AdminResource;
import io.quarkiverse.actions.runtime.admin.runs.RunResource;
import io.quarkiverse.actions.runtime.api.ApiResource;
import io.quarkiverse.actions.runtime.page.route.PageResource;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Card;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import io.vertx.core.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsTest {
    private static final String MARKUP = "\"'><x-evil a='b'>{page.title}&amp;";

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Guarded.class, Kinds.class, Everything.class)
            .overrideConfigKey("quarkus.actions.ui.title", MARKUP);

    @Admin(
            entity = Account.class,
            label = MARKUP,
            filters = {"branch", "frozen"})
    @RolesAllowed("teller")
    public static class Guarded {
        @RowScope
        EntitySet<Account> own(SecurityIdentity identity) {
            return EntitySet.of(Account.class)
                    .where("branch.code = ?1", identity.getPrincipal().getName());
        }

        @Action(
                label = MARKUP,
                description = MARKUP,
                successMessage = "{text}",
                bulk = Bulk.EACH,
                background = Background.ALLOWED,
                path = "/accounts/{key}/mark")
        void mark(@Selected Account account, @Input(label = MARKUP, help = MARKUP) String text, ActionCall call) {
            if (text.startsWith("no")) throw new Rejection(text);
            call.message(Message.Level.INFO, text);
            account.balance--;
        }

        @Action(preview = true)
        void rename(
                @Selected Account account,
                @Step(value = "one", title = MARKUP, help = MARKUP) String text,
                Optional<Upload> file,
                Optional<Branch> branch) {
            account.name = text;
        }

        @Validate
        void open(Account account) {
            if (account.frozen) throw new Rejection(MARKUP);
        }
    }

    record Everything(
            String text,
            boolean flag,
            byte tiny,
            int whole,
            long large,
            BigInteger huge,
            BigDecimal exact,
            double ratio,
            float single,
            UUID id,
            URI url,
            LocalDate day,
            LocalTime time,
            LocalDateTime at,
            Instant moment,
            OffsetDateTime offset,
            ZonedDateTime zoned,
            Duration length,
            Card.Kind kind,
            Branch branch,
            Account account,
            Upload file,
            List<Integer> numbers) {}

    @RolesAllowed("teller")
    public static class Kinds {
        @Action
        void take(Everything one, List<Everything> many) {}
    }

    /** The statuses for nobody, for the wrong role, and for a teller to whom the object, the draft and the run do not belong. */
    private static final String ROUTES = """
            GET  /api/actions                                           200 200 200
            GET  /api/actions/account/mark                              401 403 200
            POST /api/actions/account/mark                              401 403 200
            POST /api/actions/account/mark/1                            401 403 404
            POST /api/actions/account/rename/1?preview=true             401 403 404
            POST /accounts/1/mark                                       401 403 404
            GET  /api/actions/runs/RUN                                  401 404 404
            GET  /api/actions/runs/RUN/problems.csv                     401 404 404
            POST /api/actions/runs/RUN/cancel                           401 404 404
            POST /api/actions/runs/RUN/retry                            401 404 404
            GET  /admin                                                 401 200 200
            GET  /admin/_assets/1/admin.css                             200 200 200
            POST /admin/_sign-out                                       303 303 303
            POST /admin/_theme                                          303 303 303
            GET  /admin/_search?q=1                                     401 200 200
            GET  /admin/_activity                                       401 403 403
            GET  /admin/account?_counts=true                            401 403 200
            GET  /admin/account?q=1                                     401 403 200
            GET  /admin/account?_options=branch                         401 403 200
            POST /admin/account                                         401 403 303
            GET  /admin/account/1                                       401 403 404
            GET  /admin/actions/account/mark?_options=key               401 403 200
            GET  /admin/actions/account/mark?key=1&key=3                401 403 200
            GET  /admin/actions/account/mark?_token=DRAFT               401 403 404
            POST /admin/actions/account/mark                            401 403 404
            GET  /admin/actions/account/mark/1                          401 403 404
            POST /admin/actions/account/mark/1                          401 403 404
            GET  /admin/actions/account/rename/1?_token=DRAFT           401 403 404
            POST /admin/actions/account/rename/1                        401 403 404
            GET  /admin/runs                                            401 200 200
            GET  /admin/runs/RUN                                        401 404 404
            GET  /admin/runs/RUN/problems.csv                           401 404 404
            POST /admin/runs/RUN/cancel                                 401 404 404
            POST /admin/runs/RUN/retry                                  401 404 404
            """;

    @BeforeEach
    void fill() {
        reset();
    }

    @Test
    void noRouteShowsOrChangesWhatIsNotTheCallers() {
        Sql.execute("update account set name = 'Private ' || number where branch_code = 'north'");
        String run = post("north", "account/mark", "{'keys': [1], 'input': {'text': 'no, Private'}}")
                .extract()
                .path("run");
        String draft = open("north", "/admin/account")
                .fill("key", "1", "3")
                .press(MARKUP)
                .value("_token");
        List<String> users = Arrays.asList(null, "visitor", "south");
        for (String[] route : ROUTES.lines().map(line -> line.split(" +", -1)).toList()) {
            for (int i = 0; i < users.size(); i++) {
                RequestSpecification request = as(users.get(i));
                if (route[0].equals("POST") && route[1].startsWith("/admin")) {
                    request.formParams(
                            "_token", draft, "_step", "one", "text", "x", "_action", "account.mark", "key", 1);
                } else if (route[0].equals("POST")) {
                    request.contentType("application/json")
                            .body(
                                    route[1].contains("/1")
                                            ? "{\"text\": \"x\"}"
                                            : "{\"keys\": [1], \"input\": {\"text\": \"x\"}}");
                }
                Response reply =
                        request.request(route[0], route[1].replace("RUN", run).replace("DRAFT", draft));
                assertThat(reply.statusCode())
                        .as(route[0] + " " + route[1] + " as " + users.get(i))
                        .isEqualTo(Integer.parseInt(route[2 + i]));
                assertThat(reply.asString()).as(route[1]).doesNotContain("Private", "North");
            }
        }
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void theTableHasEveryRoute() {
        for (Class<?> resource : List.of(
                ApiResource.class, PageResource.class, HomeResource.class, AdminResource.class, RunResource.class)) {
            for (Method method : resource.getDeclaredMethods()) {
                String verb = method.isAnnotationPresent(POST.class)
                        ? "POST"
                        : method.isAnnotationPresent(GET.class) ? "GET" : null;
                Path path = method.getAnnotation(Path.class);
                if (verb != null) {
                    assertThat(ROUTES)
                            .containsPattern(verb + " +" + (resource == ApiResource.class ? "/api/actions" : "/admin")
                                    + (path == null ? "" : "/" + path.value().replaceAll("\\{[^}]+}", "[^/ ]+"))
                                    + "[ ?]");
                }
            }
        }
    }

    private static Screen shown(Screen screen) {
        assertThat(screen.texts("x-evil")).as(screen.path()).isEmpty();
        assertThat(screen.text("main")).as(screen.path()).contains(MARKUP);
        return screen;
    }

    @Test
    void markupStaysTextOnEveryPage() {
        String quoted = "$$" + MARKUP + "$$";
        Sql.execute("update account set name = " + quoted + " || number, frozen = number = 5; update branch set name = "
                + quoted);
        shown(open("north", "/admin"));
        Screen list = shown(open("north", "/admin/account?q=" + URLEncoder.encode(MARKUP, UTF_8)));
        shown(open("north", "/admin/_search?q=" + URLEncoder.encode(MARKUP, UTF_8)));
        shown(open("north", "/admin/account/" + 5));
        shown(open("north", "/admin/actions/account/mark/5"));
        shown(open("north", "/admin/actions/account/mark/" + Urls.encode(MARKUP)));
        Screen form = shown(shown(list.fill("_all", "true").press(MARKUP)).press("Continue with 2 " + MARKUP));
        shown(form.fill("text", "no" + MARKUP).enter());
        Screen refused = shown(open("north", "/admin/actions/account/mark/1")
                .fill("text", "no" + MARKUP)
                .enter());
        assertThat(refused.value("text")).isEqualTo("no" + MARKUP);
        shown(refused.fill("text", MARKUP).enter());
        Screen step = shown(open("north", "/admin/actions/account/rename/1"))
                .fill("text", MARKUP)
                .fill("branch", "north");
        Screen review =
                shown(step.attach("file", MARKUP.replace("\"", "%22"), "x").enter());
        assertThat(review.texts("dd")).containsOnly(MARKUP);
        shown(review.follow("Previous"));
        shown(open("north", "/admin/runs"));
        Sql.column("select id from quarkus_actions.run").forEach(run -> shown(open("north", "/admin/runs/" + run)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//evil.example",
                "https://evil.example",
                "\\\\evil.example",
                "/evil.example",
                "../../evil",
                "account/../../evil",
                "account/..",
                "account/%2e%2E",
                "account?\r\nX: y",
                "javascript:evil()"
            })
    void noReturnUrlLeavesThePages(String from) {
        String url = "/admin/actions/account/mark/1?_from=" + Urls.encode(from);
        assertThat(open("north", url).source()).contains("href=\"/admin\">Cancel");
        as("north")
                .formParams("_token", token(), "text", "x")
                .post(url)
                .then()
                .statusCode(303)
                .header("Location", "/admin");
    }

    @Test
    @Tag("slow")
    void arbitraryTextInAnyFieldKeyPathOrParameterNeverGivesAFault() {
        List<String> pieces = List.of(
                "\0",
                "\n",
                " ",
                "%",
                "_",
                "\\",
                "'",
                "\"",
                "-",
                "+",
                ".",
                ",",
                ":",
                "/",
                "[",
                "]",
                "{",
                "?1",
                "e",
                "E9999",
                "T",
                "Z",
                "P",
                "h",
                "0",
                "1",
                "99999999999999999999",
                "2030-02-30",
                "0001-01-01",
                "9999-12-31",
                "T23:59",
                "+18:00",
                "٣",
                "é",
                "😀",
                "\u202E",
                "NaN",
                "true",
                "null",
                "north",
                "http://");
        List<String> fields = Arrays.stream(Everything.class.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        List<String> controls = List.of(
                "_token",
                "_step",
                "_zone",
                "_fields",
                "_was",
                "_go",
                "_drop",
                "_add",
                "_remove",
                "_check",
                "_options",
                "_q",
                "_page",
                "_q.branch",
                "_seen",
                "file._kept",
                "_action",
                "_all",
                "key",
                "text");
        List<String> urls = List.of(
                "/admin/%s",
                "/admin/account/%s",
                "/admin/account?q=%s",
                "/admin/account?sort=%s",
                "/admin/account?page=%s",
                "/admin/account?page=2&_at=%s",
                "/admin/_search?q=%s",
                "/admin/account?branch=%s",
                "/admin/account?frozen=%s",
                "/admin/account?_options=branch&_q=%s",
                "/admin/runs/%s",
                "/admin/runs?action=%s",
                "/admin/runs?entity=Account&key=%s",
                "/admin/runs?state=%s",
                "/admin/actions/%s/mark",
                "/admin/actions/account/mark/%s",
                "/admin/actions/account/mark?key=1&key=%s",
                "/admin/actions/account/mark/1?_from=%s",
                "/admin/actions/account/rename/1?_token=%s",
                "/api/actions/runs/%s",
                "/api/actions/account/%s");
        Random random = new Random(8);
        Supplier<String> text = () -> random.ints(1 + random.nextInt(3), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(joining());
        String log = Logged.warnings(() -> {
            for (int round = 0; round < 200; round++) {
                Map<String, String> values = fields.stream().collect(toMap(name -> name, name -> text.get()));
                Map<String, String> form =
                        new HashMap<>(Map.of("_token", token(), "_step", "one", "_action", "account.mark"));
                values.forEach((name, value) -> form.putAll(Map.of("one." + name, value, "many[0]." + name, value)));
                form.put(controls.get(round % controls.size()), text.get());
                String body = form.entrySet().stream()
                        .map(field -> Urls.encode(field.getKey()) + "=" + Urls.encode(field.getValue()))
                        .collect(joining("&"));
                String page = List.of("actions/kinds/take", "actions/account/rename/3", "account")
                        .get(round % 3);
                String url = urls.get(round % urls.size()).replace("%s", Urls.encode(text.get()));
                assertThat(as("north").get(url).statusCode()).as(url).isLessThan(500);
                assertThat(as("north")
                                .contentType("application/x-www-form-urlencoded")
                                .body(body)
                                .post("/admin/" + page)
                                .statusCode())
                        .as(body)
                        .isLessThan(500);
                assertThat(as("north")
                                .contentType("application/json")
                                .body(Json.encode(Map.of("one", values, "many", List.of(values))))
                                .post("/api/actions/kinds/take")
                                .statusCode())
                        .as(values.toString())
                        .isEqualTo(422);
            }
        });
        assertThat(log).isEmpty();
    }
}
