package io.quarkiverse.actions.runtime.page.shell;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Message;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ActionsConfig;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.page.request.ControlName;
import io.quarkiverse.actions.runtime.page.request.ReturnPath;
import io.quarkiverse.actions.runtime.run.plan.ActionCatalog;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminPlan;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Urls;
import io.quarkus.vertx.http.runtime.security.FormAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What surrounds every page: the site's name, navigation, breadcrumbs and the signed-in user. */
@Singleton
public final class PageShell {

    private static final String CURRENT_USER = CurrentUser.class.getName();

    private static final String FORM_MESSAGES = PageShell.class.getName() + ".messages";
    private static final int MAX_FORM_MESSAGES = 10;

    private final BasePaths basePaths;
    private final Assets assets;
    private final AdminRegistry admins;
    private final ActionCatalog catalog;
    private final ActionsConfig config;
    private final boolean hasRuns;

    /** What a page is called, and the pages that lead to it. */
    record Heading(String title, String subject, List<Views.Link> crumbs) {}

    private record CurrentUser(Caller caller, List<AdminPlan> admins) {}

    PageShell(BasePaths basePaths, Assets assets, AdminRegistry admins, ActionCatalog catalog, ActionsConfig config) {
        this.basePaths = basePaths;
        this.assets = assets;
        this.admins = admins;
        this.catalog = catalog;
        this.config = config;
        this.hasRuns = config.history().enabled()
                || catalog.all().stream().anyMatch(plan -> plan.model().background() != Background.NEVER);
    }

    /**
     * Stores the caller, and the admins that they may see, in the request's context. Call it before rendering a page.
     */
    public Uni<?> setCaller(Exchange exchange, Caller caller) {
        return admins.visibleTo(caller)
                .invoke(shown -> exchange.http()
                        .put(CURRENT_USER, new CurrentUser(caller, Sidebar.sorted(shown, exchange.texts()))));
    }

    private static Optional<CurrentUser> currentUser(Exchange exchange) {
        return Optional.ofNullable(exchange.http().get(CURRENT_USER));
    }

    /** The admins that the caller may see. */
    public List<AdminPlan> admins(Exchange exchange) {
        return currentUser(exchange).map(CurrentUser::admins).orElse(List.of());
    }

    /** Of the admins that the caller may see, that of an entity or else of its nearest superclass. */
    public Optional<AdminPlan> adminOf(Exchange exchange, Class<?> entity) {
        return AdminRegistry.nearest(admins(exchange), entity);
    }

    /** Whether an action is offered in an admin that the caller may see. */
    public boolean isInVisibleAdmin(Exchange exchange, ActionPlan plan) {
        return plan.isOn(Surface.ADMIN)
                && plan.entity()
                        .flatMap(type -> adminOf(exchange, type.javaType()))
                        .isPresent();
    }

    /** The URL of the most specific detail page that the caller may see for an object of just this class; empty for none. */
    public String objectUrl(Exchange exchange, Class<?> entity, String key) {
        return adminOf(exchange, entity)
                .map(admin -> url(
                        exchange,
                        new ReturnPath(admin.model().name(), "", "").detail(key).path()))
                .orElse("");
    }

    /** Like {@link #objectUrl}, for an object that may be of a subclass. The page then redirects to that subclass's. */
    public String detailUrl(Exchange exchange, Class<?> entity, String key) {
        String url = objectUrl(exchange, entity, key);
        boolean hasSubclassAdmin = admins(exchange).stream()
                .map(admin -> admin.type().javaType())
                .anyMatch(other -> other != entity && entity.isAssignableFrom(other));
        return hasSubclassAdmin && !url.isEmpty() ? Urls.with(url, ControlName.MOST_SPECIFIC.parameter("true")) : url;
    }

    /** The URL of a path below the root of the pages. */
    public String url(Exchange exchange, String path) {
        return basePaths.pages(exchange.http()) + "/" + path;
    }

    public String urlOf(Exchange exchange, ActionModel action) {
        return urlOf(exchange, action, List.of());
    }

    /** A page that was reached by its custom path stays there. */
    public String urlOf(Exchange exchange, ActionModel action, List<String> keys) {
        return basePaths.pageOf(action, keys, exchange.isAtCustomPath(), exchange.http());
    }

    public String homeUrl(Exchange exchange) {
        String root = basePaths.pages(exchange.http());
        return root.isEmpty() ? "/" : root;
    }

    /** The URL of the page that the user came from, or else of the index. */
    public String backUrl(Exchange exchange) {
        return ReturnPath.of(exchange)
                .map(returnPath -> url(exchange, returnPath.path()))
                .orElseGet(() -> homeUrl(exchange));
    }

    /** The breadcrumbs of the page that the user came from. {@code subject} is the label of a detail page's object. */
    public List<Views.Link> crumbs(Exchange exchange, String subject) {
        ReturnPath returnPath = ReturnPath.of(exchange).orElse(null);
        AdminPlan admin = returnPath == null
                ? null
                : admins.named(returnPath.list().entity())
                        .filter(admins(exchange)::contains)
                        .orElse(null);
        if (returnPath == null || admin == null) {
            return List.of();
        }
        Views.Link list = Views.Link.to(
                exchange.texts().translate(admin.model().label()),
                url(exchange, returnPath.list().path()));
        return returnPath.isDetail() && !subject.isEmpty()
                ? List.of(list, Views.Link.to(subject, url(exchange, returnPath.path())))
                : List.of(list);
    }

    /** A form that was opened by its bare URL stands under the admin of its entity. */
    private List<Views.Link> crumbsOfAction(Exchange exchange, String subject) {
        ActionPlan plan = catalog.find(exchange.action()).orElse(null);
        AdminPlan admin = plan == null
                ? null
                : plan.entity()
                        .flatMap(type -> adminOf(exchange, type.javaType()))
                        .orElse(null);
        if (plan == null || admin == null) {
            return List.of();
        }
        Views.Link list = Views.Link.to(
                exchange.texts().translate(admin.model().label()),
                url(exchange, admin.model().name()));
        String key = exchange.key();
        return key == null || subject.isEmpty() || !plan.model().selectedBy().isEmpty()
                ? List.of(list)
                : List.of(
                        list,
                        Views.Link.to(subject, detailUrl(exchange, admin.type().javaType(), key)));
    }

    /** Whether the caller has a history to look at. */
    public boolean showsRuns(Exchange exchange) {
        return hasRuns
                && currentUser(exchange)
                        .filter(current -> !current.caller().owner().isEmpty())
                        .isPresent();
    }

    Views.Shell shell(Exchange exchange, Heading heading, boolean sheet) {
        List<Views.Link> crumbs =
                sheet && heading.crumbs().isEmpty() ? crumbsOfAction(exchange, heading.subject()) : heading.crumbs();
        String root = basePaths.pages(exchange.http());
        String here = crumbs.isEmpty()
                ? exchange.http().request().uri()
                : crumbs.get(0).url();
        return new Views.Shell(
                root,
                ThemeCookie.of(exchange),
                sheet,
                crumbs,
                new Sidebar(root, here, exchange.texts())
                        .groups(homeUrl(exchange), admins(exchange), showsRuns(exchange)));
    }

    /**
     * The caller's locale and time zone. A posted form names the zone in which it was rendered. Otherwise the zone
     * comes from a cookie that the script sets, or from the configuration.
     */
    public LocaleAndZone localeAndZone(Exchange exchange, Optional<String> postedZone) {
        Optional<String> name = postedZone.or(
                () -> Optional.ofNullable(exchange.http().request().getCookie("quarkus-actions-zone"))
                        .map(Cookie::getValue));
        try {
            return new LocaleAndZone(
                    exchange.texts().locale(), name.map(ZoneId::of).orElse(config.defaultTimeZone()));
        } catch (DateTimeException unknown) {
            if (postedZone.isPresent()) {
                throw exchange.texts().rejection(ProblemCodes.MALFORMED, "http.time-zone");
            }
            return new LocaleAndZone(exchange.texts().locale(), config.defaultTimeZone());
        }
    }

    /** Whether a run has left messages for the next page. */
    public boolean hasMessages(Exchange exchange) {
        return FlashCookie.isPresent(exchange);
    }

    /** Shows messages on the page that this request renders, in place of any that it was to show before. */
    public void showMessages(Exchange exchange, List<Message> messages) {
        List<Message> shown = new ArrayList<>(messages.subList(0, Math.min(messages.size(), MAX_FORM_MESSAGES)));
        if (shown.size() < messages.size()) {
            shown.add(new Message(
                    Message.Level.INFO, exchange.texts().get("page.and-more", messages.size() - shown.size())));
        }
        exchange.http()
                .put(FORM_MESSAGES, shown.stream().map(FlashCookie::alertOf).toList());
    }

    /** Leaves messages for the page at {@code url}. One of the application's own, outside the root of the pages, gets them too. */
    void leaveMessages(Exchange exchange, String url, List<Message> messages, int unlisted) {
        String home = homeUrl(exchange);
        boolean outside =
                url.startsWith("/") && !url.startsWith("//") && !url.matches(Pattern.quote(home) + "([/?#].*)?");
        FlashCookie.put(exchange, outside ? applicationUrl(exchange) : home, outside, messages, unlisted);
    }

    /** The messages that the request before has left, and those of this one. */
    List<Views.Alert> alerts(Exchange exchange) {
        List<Views.Alert> own = exchange.http().get(FORM_MESSAGES, List.of());
        List<Views.Alert> left = FlashCookie.take(exchange, homeUrl(exchange), applicationUrl(exchange));
        return Stream.concat(left.stream(), own.stream().filter(alert -> !left.contains(alert)))
                .toList();
    }

    private String applicationUrl(Exchange exchange) {
        String root = BasePaths.trimmed(basePaths.resolve(URI.create("/"), exchange.http()));
        return root.isEmpty() ? "/" : root;
    }

    Views.Page page(Exchange exchange, int status, Heading heading, Views.Shell shell, List<Views.Alert> own) {
        Texts texts = exchange.texts();
        Optional<String> user =
                currentUser(exchange).map(current -> current.caller().owner()).filter(name -> !name.isEmpty());
        List<Views.Entry> navigation = shell.groups().stream()
                .flatMap(group -> group.entries().stream())
                .filter(entry -> !entry.url().equals(homeUrl(exchange)))
                .map(entry -> new Views.Entry(entry.url(), entry.label(), entry.current()))
                .toList();
        Optional<String> signOut =
                config.ui().signOutUrl().map(url -> basePaths.resolve(URI.create(url), exchange.http()));
        boolean byForm = signOut.isEmpty() && isFormLogin(exchange);
        Views.Site site = new Views.Site(
                config.ui().title().map(texts::translate).orElseGet(() -> texts.get("page.actions")),
                config.ui()
                        .logo()
                        .map(url -> basePaths.resolve(URI.create(url), exchange.http()))
                        .orElse(""),
                navigation,
                user.isEmpty() ? "" : byForm ? url(exchange, "_sign-out") : signOut.orElse(""),
                byForm);
        return new Views.Page(
                heading.title(),
                heading.subject(),
                user.map(name -> texts.get("page.signed-in", name)).orElse(""),
                homeUrl(exchange),
                backUrl(exchange),
                url(exchange, "_assets/" + assets.version()),
                site,
                heading.crumbs(),
                // A browser does not show the body of a 401, so the messages are left for the next page.
                status == 401
                        ? List.of()
                        : Stream.concat(alerts(exchange).stream(), own.stream()).toList(),
                // A page with a form is not loaded again for the browser's zone, since that could post it again.
                shell.sheet()
                        ? ""
                        : requireNonNull(localeAndZone(exchange, Optional.empty())
                                        .zone())
                                .getId(),
                texts);
    }

    public static boolean isFormLogin(Exchange exchange) {
        return exchange.http().get(HttpAuthenticationMechanism.class.getName()) instanceof FormAuthenticationMechanism;
    }
}
