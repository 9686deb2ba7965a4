package io.quarkiverse.actions.test.bank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.restassured.RestAssured;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** A page in a browser without JavaScript. Using an earlier screen again is what the Back button does. */
public final class Screen {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String user;
    private final Map<String, String> cookies;
    private final HttpResponse<String> reply;
    private final Document html;
    private final Map<String, List<String>> typed = new LinkedHashMap<>();
    private final Map<String, List<String>> files = new LinkedHashMap<>();

    private Screen(String user, Map<String, String> cookies, HttpResponse<String> reply) {
        this.user = user;
        this.cookies = cookies;
        this.reply = reply;
        this.html = Jsoup.parse(reply.body(), reply.uri().toString());
    }

    /** Takes a whole URL, or a path of the application under test. */
    public static Screen open(String user, String url) {
        URI address = URI.create("http://localhost:" + RestAssured.port).resolve(url);
        return load(user, new ConcurrentHashMap<>(), HttpRequest.newBuilder(address));
    }

    private static Screen load(String user, Map<String, String> cookies, HttpRequest.Builder request) {
        if (user != null) {
            request.header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((user + ":" + user).getBytes(UTF_8)));
        }
        if (!cookies.isEmpty()) {
            request.header(
                    "Cookie", cookies.entrySet().stream().map(Object::toString).collect(joining("; ")));
        }
        HttpResponse<String> reply = CLIENT.sendAsync(
                        request.timeout(Duration.ofMinutes(3)).build(), HttpResponse.BodyHandlers.ofString())
                .join();
        for (String header : reply.headers().allValues("Set-Cookie")) {
            String[] cookie = header.split(";", 2)[0].split("=", 2);
            cookies.compute(cookie[0], (name, old) -> cookie[1].isEmpty() ? null : cookie[1]);
        }
        return reply.headers()
                .firstValue("Location")
                .map(next ->
                        load(user, cookies, HttpRequest.newBuilder(reply.uri().resolve(next))))
                .orElseGet(() -> new Screen(user, cookies, reply));
    }

    public int status() {
        return reply.statusCode();
    }

    public String url() {
        return reply.uri().toString();
    }

    /** The path and query of its URL. */
    public String path() {
        return url().replaceFirst("^http://[^/]*", "");
    }

    public String source() {
        return reply.body();
    }

    public String text(String selector) {
        return html.select(selector).text();
    }

    public List<String> texts(String selector) {
        return html.select(selector).stream().map(Element::text).toList();
    }

    public List<String> attributes(String selector, String name) {
        return html.select(selector).eachAttr(name);
    }

    /** The whole URL of the first link that matches. */
    public String link(String selector) {
        return html.expectFirst(selector).absUrl("href");
    }

    /** The first value that a field would post. */
    public String value(String name) {
        return html.forms().stream()
                .flatMap(form -> form.formData().stream())
                .filter(field -> field.key().equals(name))
                .map(field -> field.value())
                .findFirst()
                .orElse(null);
    }

    /** Without values, it unticks. */
    public Screen fill(String name, String... values) {
        typed.put(name, List.of(values));
        return this;
    }

    public Screen attach(String name, String fileName, String content) {
        files.put(name, List.of(fileName, content));
        return this;
    }

    public Screen reload() {
        return load(user, cookies, HttpRequest.newBuilder(reply.uri()));
    }

    public Screen follow(String link) {
        return load(
                user,
                cookies,
                HttpRequest.newBuilder(URI.create(named("a", link).absUrl("href"))));
    }

    /** Presses the form's first button, as Enter in a field does. */
    public Screen enter() {
        return submit(html.selectFirst("main form button[type=submit]"));
    }

    public Screen press(String button) {
        return submit(named("button:not([disabled])", button));
    }

    private Element named(String selector, String text) {
        return Stream.of("main ", ".qa-crumbs ")
                .flatMap(region -> html.select(region + selector).stream())
                .filter(element -> element.text().equals(text))
                .findFirst()
                .orElseThrow(() ->
                        new AssertionError("No '" + text + "' on " + status() + " " + path() + ": " + text("main")));
    }

    private Screen submit(Element button) {
        FormElement form = (FormElement) button.closest("form");
        Map<String, List<String>> fields = new LinkedHashMap<>();
        form.formData()
                .forEach(field -> fields.computeIfAbsent(field.key(), name -> new ArrayList<>())
                        .add(field.value()));
        fields.putAll(typed);
        if (button.hasAttr("name")) {
            fields.put(button.attr("name"), List.of(button.val()));
        }
        URI target = form.hasAttr("action") ? URI.create(form.absUrl("action")) : reply.uri();
        if (form.attr("enctype").startsWith("multipart")) {
            return post(target, "multipart/form-data; boundary=boundary", parts(fields));
        }
        String encoded = fields.entrySet().stream()
                .flatMap(field -> field.getValue().stream()
                        .map(value -> URLEncoder.encode(field.getKey(), UTF_8) + "=" + URLEncoder.encode(value, UTF_8)))
                .collect(joining("&"));
        return form.attr("method").equals("get")
                ? load(user, cookies, HttpRequest.newBuilder(URI.create(target + "?" + encoded)))
                : post(target, "application/x-www-form-urlencoded", encoded);
    }

    private String parts(Map<String, List<String>> fields) {
        StringBuilder body = new StringBuilder();
        String head = "--boundary\r\nContent-Disposition: form-data; name=\"";
        fields.keySet().removeAll(files.keySet());
        fields.forEach(
                (name, values) -> values.forEach(value -> body.append(head + name + "\"\r\n\r\n" + value + "\r\n")));
        files.forEach((name, file) -> body.append(head + name + "\"; filename=\"" + file.get(0)
                + "\"\r\nContent-Type: text/plain\r\n\r\n" + file.get(1) + "\r\n"));
        return body + "--boundary--\r\n";
    }

    private Screen post(URI target, String type, String body) {
        return load(
                user,
                cookies,
                HttpRequest.newBuilder(target)
                        .header("Content-Type", type)
                        .POST(HttpRequest.BodyPublishers.ofString(body)));
    }
}
