package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.page.shell.PageShell;
import io.quarkiverse.actions.runtime.run.invoke.RecordedActions;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Builds the view of one column's value, for lists and detail pages. */
@Singleton
public final class CellFactory {

    private static final Logger LOG = Logger.getLogger(CellFactory.class);

    private final PageShell shell;
    private final EntityRegistry entities;
    private final ScalarTypeRegistry scalars;

    CellFactory(PageShell shell, EntityRegistry entities, RecordedActions recorded) {
        this.shell = shell;
        this.entities = entities;
        this.scalars = new ScalarTypeRegistry(recorded.types().fieldTypes());
    }

    public ValueFormatter formatter(Exchange exchange) {
        return new ValueFormatter(exchange.texts(), shell.localeAndZone(exchange, Optional.empty()), entities, scalars);
    }

    public AdminViews.Value value(AdminContext context, AdminColumn column, Object object, ValueFormatter formatter) {
        Attribute attribute = column.attribute();
        Object value = attribute != null ? attribute.read(object) : computed(context, column, object);
        if (value == null) {
            return AdminViews.Value.of("", "");
        } else if (attribute != null && attribute.isPassword()) {
            return AdminViews.Value.of(ValueFormatter.MASK, "");
        }
        String text = attribute == null ? formatter.of(value) : formatter.of(attribute, value);
        if (value instanceof Number number) {
            Object currency =
                    column.currency() == null ? null : column.currency().read(object);
            return new AdminViews.Value(
                    numberText(column, number, currency, formatter).orElse(text), "", "number", "");
        } else if (value instanceof Boolean yes) {
            return new AdminViews.Value(text, "", yes ? "yes" : "no", "");
        } else if (value instanceof Enum<?> constant) {
            return new AdminViews.Value(
                    text, "", "badge", column.model().style().colors().getOrDefault(constant.name(), "gray"));
        }
        return AdminViews.Value.of(text, value instanceof String ? "" : urlOf(context.exchange(), value));
    }

    /** Empty for a number that is neither money nor a quantity. */
    static Optional<String> numberText(
            AdminColumn column, Number number, @Nullable Object currency, ValueFormatter formatter) {
        String code = column.currencyCode(currency);
        return code.isEmpty() && !column.model().style().grouped()
                ? Optional.empty()
                : new NumberText(formatter.localeAndZone().locale()).of(number, code);
    }

    /**
     * Calls the method of a computed column. If it throws, the cell shows a warning sign and the page still renders.
     */
    private static @Nullable Object computed(AdminContext context, AdminColumn column, Object object) {
        try {
            return RawValues.unwrap(
                    context.admin().plan().compute(column.model().name(), object));
        } catch (RuntimeException failure) {
            LOG.errorf(
                    failure,
                    "%s failed. If it reads a lazy association, list that under fetch in @Admin.",
                    requireNonNull(column.model().computed()).location());
            return "⚠";
        }
    }

    /** The URL of a value's detail page; empty unless it is an entity whose admin the caller may see. */
    public String urlOf(Exchange exchange, Object value) {
        return entities.typeOfLoaded(value)
                .flatMap(type -> type.keyText(value).map(key -> shell.objectUrl(exchange, type.javaType(), key)))
                .orElse("");
    }
}
