package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.Badge;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Decides how the values of an admin's columns are shown, from their types and from its {@code money}. */
final class AdminStyles {

    /** A number with such a name identifies something, and is no quantity. */
    private static final Pattern CODE =
            Pattern.compile("(.*-)?(id|no|nr|number|code|year|zip|port|pin|version|phone|key)");

    private final Map<String, String> money = new LinkedHashMap<>();
    private final Set<String> numbers = new LinkedHashSet<>();
    private final Type entity;
    private final AdminPaths paths;
    private final ModelContext context;
    private final String location;

    AdminStyles(List<String> declared, Type entity, AdminPaths paths, ModelContext context, String location) {
        this.entity = entity;
        this.paths = paths;
        this.context = context;
        this.location = location;
        for (String entry : declared) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2
                    || !isCurrency(parts[1].strip())
                    || money.put(parts[0].strip(), parts[1].strip()) != null) {
                context.errors()
                        .add(
                                ErrorCode.BAD_ATTRIBUTE,
                                location,
                                "'" + entry + "' is not one currency for one name",
                                "Write each as \"total = EUR\", or with the path of a Currency or a String, as \"total = currency\".");
            }
        }
    }

    private boolean isCurrency(String text) {
        return isCode(text)
                || (!paths.isPassword(text)
                        && paths.find(text)
                                .filter(end -> !end.many())
                                .map(AdminPaths.End::declared)
                                .filter(type -> TypeIndex.is(type, Currency.class) || TypeIndex.is(type, String.class))
                                .isPresent());
    }

    private static boolean isCode(String text) {
        return Currency.getAvailableCurrencies().stream()
                .anyMatch(currency -> currency.getCurrencyCode().equals(text));
    }

    /** {@code declared} is the type of one row's value. */
    ColumnModel.Style of(String name, Type declared) {
        Type type = TypeIndex.boxed(
                TypeIndex.is(declared, Optional.class) && declared.kind() == Type.Kind.PARAMETERIZED_TYPE
                        ? declared.asParameterizedType().arguments().get(0)
                        : declared);
        boolean numeric = context.types().isSubclass(type, DotName.createSimple(Number.class));
        if (numeric) {
            numbers.add(name);
        }
        String currency = money.getOrDefault(name, "");
        String lastName = name.substring(name.lastIndexOf('.') + 1);
        return new ColumnModel.Style(
                numeric,
                numeric
                        && !CODE.matcher(Names.kebab(lastName)).matches()
                        && !paths.idOf(entity).contains(name),
                isCode(currency) ? currency : "",
                isCode(currency) ? "" : currency,
                colors(type));
    }

    private Map<String, String> colors(Type type) {
        Map<String, String> colors = new LinkedHashMap<>();
        context.types().classOf(type).filter(ClassInfo::isEnum).stream()
                .flatMap(found -> found.enumConstants().stream())
                .filter(constant -> constant.hasDeclaredAnnotation(Badge.class))
                .forEach(constant -> colors.put(
                        constant.name(),
                        constant.declaredAnnotation(Badge.class)
                                .value()
                                .asEnum()
                                .toLowerCase(Locale.ROOT)));
        return colors;
    }

    /** Reports the names in {@code money} that are no numbers among those that {@link #of} was asked for. */
    void reportUnused() {
        money.keySet().stream()
                .filter(name -> !numbers.contains(name))
                .forEach(name -> context.errors()
                        .unknownName(
                                location,
                                "'" + name + "' is money, but no column or detail with a number",
                                name,
                                numbers,
                                ""));
    }

    /** Only the database can add up all rows, so a total is that of an attribute. */
    List<String> totals(List<String> declared, List<ColumnModel> columns) {
        List<String> summable = columns.stream()
                .filter(column ->
                        column.computed() == null && column.style().numeric() && !paths.isPassword(column.name()))
                .map(ColumnModel::name)
                .toList();
        declared.stream()
                .filter(name -> !summable.contains(name))
                .forEach(name -> context.errors()
                        .unknownName(
                                location,
                                "'" + name + "' has a total, but is no column with a stored number",
                                name,
                                summable,
                                ""));
        return declared;
    }
}
