package io.quarkiverse.actions.test.explore;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Makes the call of a case on each surface of a running {@link ParityApplication}, and reads its errors. */
final class ParityClient {
    private static final int MAX_PAGES = 10;

    /** An error of a call. A page tells no code. Whatever does not apply is empty. */
    record Complaint(String id, String field, String code, String message) {
        /** The message of a fault names the run, which has another id each time. */
        Complaint {
            message = message.replaceAll("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}", "<run>");
        }

        static Complaint fault(String what) {
            return new Complaint("", "", "fault", what);
        }

        /** What every surface tells, pages too. */
        String line() {
            return id + ": " + message.toLowerCase(Locale.ROOT);
        }
    }

    private final URI url;

    ParityClient(String url) {
        this.url = URI.create(url);
    }

    List<Complaint> byApi(ParityCase call) {
        return complaints(request().body(call.json()).post("/api/actions/" + call.action));
    }

    List<Complaint> preview(ParityCase call) {
        return complaints(request().body(call.json()).post("/api/actions/" + call.action + "?preview=true"));
    }

    List<Complaint> fromCode(ParityCase call) {
        return complaints(request().body(call.json()).post("/code/" + call.action));
    }

    /** Whether a call was queued, and what waits for its errors. */
    record Submitted(boolean queued, Supplier<List<Complaint>> errors) {}

    Submitted inBackground(ParityCase call) {
        Response queued =
                request().header("Prefer", "respond-async").body(call.json()).post("/api/actions/" + call.action);
        if (queued.statusCode() != 202) {
            return new Submitted(
                    false,
                    () -> queued.statusCode() == 200 ? List.of(Complaint.fault("it ran at once")) : complaints(queued));
        }
        return new Submitted(true, () -> {
            Response ended = Awaitility.await()
                    .atMost(Duration.ofMinutes(5))
                    .pollDelay(Duration.ZERO)
                    .until(
                            () -> request().get("/api/actions/runs/" + queued.<String>path("run")),
                            run -> run.path("endedAt") != null);
            return "failed".equals(ended.path("state"))
                    ? List.of(Complaint.fault("the run failed"))
                    : complaints(ended);
        });
    }

    private RequestSpecification request() {
        return Bank.as(ParityCase.TENANT)
                .baseUri(url.toString())
                .port(url.getPort())
                .contentType("application/json");
    }

    private static List<Complaint> complaints(Response reply) {
        if (reply.statusCode() >= 500) {
            return List.of(Complaint.fault("status " + reply.statusCode()));
        }
        List<Map<String, String>> errors = Objects.requireNonNullElse(reply.path("errors"), List.of());
        return errors.stream()
                .map(error -> new Complaint(
                        idOf(Objects.toString(error.get("key"), "")),
                        Objects.toString(error.get("field"), ""),
                        error.get("code"),
                        error.get("message")))
                .toList();
    }

    /**
     * Does what a person would. They go on without the objects that a page refuses, so that they see every error, but
     * after an error they confirm only an action that commits each object on its own.
     */
    List<Complaint> byPage(ParityCase call) {
        List<Complaint> seen = new ArrayList<>();
        Screen screen = Screen.open(
                ParityCase.TENANT,
                url + "/admin/actions/" + call.action + call.keys.stream().collect(joining("&key=", "?key=", "")));
        for (int pages = 0; pages < MAX_PAGES; pages++) {
            if (screen.status() >= 500) {
                return List.of(Complaint.fault("status " + screen.status()));
            }
            Document page = Jsoup.parse(screen.source());
            seen.addAll(complaints(page));
            String leaveOut = screen.text("button[name=_drop]");
            boolean confirms = screen.value("_seen") != null;
            if (!leaveOut.isEmpty()) {
                screen = screen.press(leaveOut);
            } else if (!screen.path().startsWith("/admin/actions/")
                    || screen.status() != 200
                    || (confirms && !seen.isEmpty() && !call.commitsEachObject())) {
                return seen;
            } else {
                screen = (confirms ? screen : filled(screen, call)).enter();
            }
        }
        return List.of(Complaint.fault("the pages do not end: " + screen.text("main")));
    }

    /** A person types a number in its plainest form: as text, 10.000 is refused for being ambiguous. */
    private static Screen filled(Screen form, ParityCase call) {
        form.fill("amount", "").fill("to", "");
        call.input.forEach((name, value) ->
                form.fill(name, new BigDecimal(value).stripTrailingZeros().toPlainString()));
        return form;
    }

    private static List<Complaint> complaints(Document page) {
        List<Complaint> found = new ArrayList<>();
        for (Element object : page.select("#reasons li")) {
            String reason = object.parent().previousElementSibling().text().replaceFirst(" \\(\\d+\\)$", "");
            found.add(new Complaint(idOf(object.text()), "", "", reason));
        }
        for (Element line : page.select(
                ".qa-errors > div, .alert-danger > .fw-medium, #preview .alert > p, .alert-danger[role=status]")) {
            String[] parts = line.text().split("(?<=^[W\\d-]{1,20}): ", 2);
            String field =
                    line.parent().hasClass("qa-errors") ? line.parent().id().replaceAll("^field-|-errors$", "") : "";
            found.add(new Complaint(parts.length == 1 ? "" : idOf(parts[0]), field, "", parts[parts.length - 1]));
        }
        return found;
    }

    private static String idOf(String keyOrLabel) {
        return keyOrLabel.replace(ParityCase.NUMBER_PREFIX, "");
    }
}
