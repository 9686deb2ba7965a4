package io.quarkiverse.actions.runtime.column;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.mutation.EntityTableMapping;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold one attribute: that of a basic attribute or of the elements of a collection, or the foreign key
 * of an association. Its answers follow the {@link TableCatalog}, and so may change while the application runs.
 */
public final class AttributeColumns {

    private final TableCatalog catalog;
    private final String table;
    private final List<String> names;
    private final @Nullable ColumnMapping basic;
    private final EntityPersister owner;

    /** Whether Hibernate sends the value as it is: through no converter, SQL expression or statement of the application's. */
    private final boolean verbatim;

    private final boolean inOptionalTable;

    private AttributeColumns(Attribute attribute, List<SelectableMapping> columns, TableCatalog catalog) {
        this.catalog = catalog;
        this.table = columns.get(0).getContainingTableExpression();
        this.names = columns.stream()
                .map(column -> TableCatalog.unquoted(column.getSelectionExpression()))
                .toList();
        this.basic = ColumnMapping.of(attribute).orElse(null);
        this.owner = last(attribute).findContainingEntityMapping().getEntityPersister();
        List<EntityTableMapping> written = new ArrayList<>();
        owner.forEachMutableTable(written::add);
        written.removeIf(other -> !other.getTableName().equals(table));
        this.inOptionalTable = written.stream().anyMatch(EntityTableMapping::isOptional);
        this.verbatim = (basic == null || !basic.isConverted())
                && columns.stream().allMatch(column -> isPlainParameter(column.getCustomWriteExpression()))
                && written.stream()
                        .allMatch(other -> other.getInsertDetails().getCustomSql() == null
                                && other.getUpdateDetails().getCustomSql() == null);
    }

    /** Empty if the attribute has no columns of its own, or they are not in a table. */
    public static Optional<AttributeColumns> of(Attribute attribute, TableCatalog catalog) {
        ModelPart part = last(attribute) instanceof PluralAttributeMapping plural
                ? plural.getElementDescriptor()
                : last(attribute);
        List<SelectableMapping> columns = new ArrayList<>();
        if (part instanceof BasicValuedModelPart basic) {
            columns.add(basic);
        } else if (part instanceof ToOneAttributeMapping toOne
                && toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY) {
            toOne.getForeignKeyDescriptor().getKeyPart().forEachSelectable((index, column) -> columns.add(column));
        }
        columns.removeIf(
                column -> column.isFormula() || !TableCatalog.isTableName(column.getContainingTableExpression()));
        return columns.isEmpty() ? Optional.empty() : Optional.of(new AttributeColumns(attribute, columns, catalog));
    }

    private static AttributeMapping last(Attribute attribute) {
        return attribute.steps().get(attribute.steps().size() - 1);
    }

    private static boolean isPlainParameter(@Nullable String writeExpression) {
        return writeExpression == null || writeExpression.strip().equals("?");
    }

    public TableCatalog catalog() {
        return catalog;
    }

    public String table() {
        return table;
    }

    /** The entity whose callbacks run before the attribute is written. */
    public Class<?> entity() {
        return owner.getMappedClass();
    }

    /** False while the table has not been found, as when the application creates it after the start. */
    public boolean isKnown() {
        return catalog.find(table).isPresent();
    }

    /** The column whose limits apply to the attribute's values as they are, if there is one. */
    public Optional<ColumnDefinition> definition() {
        return verbatim && basic != null && !basic.isJson() ? column(names.get(0)) : Optional.empty();
    }

    private Optional<ColumnDefinition> column(String name) {
        return catalog.find(table).map(found -> found.columns().get(name));
    }

    /** Whether the database is certain to refuse null. */
    public boolean refusesNull() {
        return verbatim
                && !inOptionalTable
                && names.stream()
                        .flatMap(name -> column(name).stream())
                        .anyMatch(column -> column.notNull()
                                && !column.setByTrigger()
                                && !(column.hasDefault() && owner.isDynamicInsert()));
    }

    /** Whether it is meant for prose: a {@code text} column or a large object, which no unique index covers. */
    public boolean isForProse() {
        return basic != null
                && !isUnique()
                && (basic.jdbc().getJdbcType().isLob()
                        || definition()
                                .filter(column -> column.type().equals("text"))
                                .isPresent());
    }

    public boolean isUnique() {
        return catalog.find(table)
                .filter(found -> !Collections.disjoint(found.uniqueColumns(), names))
                .isPresent();
    }

    /** A single value after its converter, or as the name or number of its constant. */
    public @Nullable Object sentFor(Object value) {
        return basic == null ? value : basic.element().orElse(basic).jdbc().convertToRelationalValue(value);
    }

    /** Whether a single value, as it is sent, is too long or too large for its column. */
    public boolean overflowsWith(Object value) {
        Object sent = value instanceof char[] letters ? new String(letters) : sentFor(value);
        return sent != null
                && column(names.get(0)).filter(column -> !column.holds(sent)).isPresent();
    }

    /** Whether the column, constraint or domain that the database has named covers this attribute. */
    public boolean isNamedBy(RefusedWrite refusal) {
        TableDefinition found = catalog.find(table).orElse(null);
        List<String> quoted = refusal.quotedNames();
        if (found == null || (quoted.size() > 1 && Collections.disjoint(quoted, found.relations()))) {
            return false;
        } else if (names.stream()
                .flatMap(name -> column(name).map(ColumnDefinition::domain).stream())
                .anyMatch(refusal::namesDomain)) {
            return true;
        }
        List<String> own = quoted.size() > 1 ? besidesTheTable(quoted, found) : quoted;
        return refusal.kind() == RefusedWrite.Kind.NULL
                ? !Collections.disjoint(own, names)
                : own.stream()
                        .anyMatch(name ->
                                !Collections.disjoint(found.constraints().getOrDefault(name, Set.of()), names));
    }

    /** A column may be named like its table, so a name counts if another one can be that of the table or its partition. */
    private static List<String> besidesTheTable(List<String> quoted, TableDefinition table) {
        Set<String> relations = table.relations();
        boolean several = quoted.stream().filter(relations::contains).count() > 1;
        return quoted.stream()
                .filter(name -> several || !relations.contains(name))
                .toList();
    }
}
