package io.quarkiverse.actions.runtime.page.shell;

import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.text.Names;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/**
 * Carries the messages of a run across the redirect that follows it. They are in a cookie, so any replica can render
 * the next page.
 */
final class FlashCookie {

    private static final String COOKIE = "quarkus-actions-flash";
    /** Starts the value of a cookie with that path. A browser does not say which path a cookie has, and clearing it needs the same. */
    private static final String AT_APPLICATION_ROOT = ".";

    private static final String TAKEN = FlashCookie.class.getName();
    private static final int SECONDS = 60;

    /** Browsers drop a cookie above 4 KB, and proxies often refuse headers of that size. */
    private static final int MAX_BYTES = 2000;

    private static final int MAX_TEXT_CODE_POINTS = 400;
    private static final List<String> STYLES = List.of("info", "success", "warning", "danger");

    private FlashCookie() {}

    /** Stores as many messages as fit, and then a line that counts the rest together with {@code unlisted}. */
    static void put(Exchange exchange, String path, boolean atApplicationRoot, List<Message> messages, int unlisted) {
        StringBuilder lines = new StringBuilder();
        int kept = 0;
        for (Message message : messages) {
            String line = line(message);
            if (kept > 0 && (lines + line).getBytes(StandardCharsets.UTF_8).length > MAX_BYTES) {
                break;
            }
            lines.append(line);
            kept++;
        }
        int more = messages.size() - kept + unlisted;
        if (more > 0) {
            lines.append(line(new Message(Message.Level.INFO, exchange.texts().get("page.and-more", more))));
        }
        String value = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(lines.toString().getBytes(StandardCharsets.UTF_8));
        send(exchange, path, (atApplicationRoot ? AT_APPLICATION_ROOT : "") + value, SECONDS);
    }

    static boolean isPresent(Exchange exchange) {
        return exchange.http().request().getCookie(COOKIE) != null;
    }

    /** Returns the messages and clears the cookie. */
    static List<Views.Alert> take(Exchange exchange, String pagesRoot, String applicationRoot) {
        List<Views.Alert> taken = exchange.http().get(TAKEN);
        if (taken == null) {
            taken = readAndClear(exchange, pagesRoot, applicationRoot);
            exchange.http().put(TAKEN, taken);
        }
        return taken;
    }

    private static List<Views.Alert> readAndClear(Exchange exchange, String pagesRoot, String applicationRoot) {
        Cookie cookie = exchange.http().request().getCookie(COOKIE);
        if (cookie == null) {
            return List.of();
        }
        boolean atApplicationRoot = cookie.getValue().startsWith(AT_APPLICATION_ROOT);
        String value = cookie.getValue().substring(atApplicationRoot ? AT_APPLICATION_ROOT.length() : 0);
        send(exchange, atApplicationRoot ? applicationRoot : pagesRoot, "", 0);
        try {
            return new String(Base64.getUrlDecoder().decode(value), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> new Views.Alert(STYLES.get(line.charAt(0) - '0'), line.substring(1)))
                    .toList();
        } catch (IllegalArgumentException | IndexOutOfBoundsException notOurs) {
            return List.of();
        }
    }

    private static String line(Message message) {
        String text = Names.cut(message.text().replaceAll("[\\r\\n]+", " "), MAX_TEXT_CODE_POINTS);
        return STYLES.indexOf(alertOf(message).style()) + text + "\n";
    }

    static Views.Alert alertOf(Message message) {
        String style = switch (message.level()) {
            case INFO -> "info";
            case SUCCESS -> "success";
            case WARNING -> "warning";
            case ERROR -> "danger";
        };
        return new Views.Alert(style, message.text());
    }

    private static void send(Exchange exchange, String path, String value, int seconds) {
        exchange.http()
                .response()
                .addCookie(Cookie.cookie(COOKIE, value)
                        .setPath(path)
                        .setMaxAge(seconds)
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX)
                        .setSecure("https".equals(exchange.http().request().scheme())));
    }
}
