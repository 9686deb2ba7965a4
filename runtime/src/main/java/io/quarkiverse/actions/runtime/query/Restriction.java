package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One condition on the rows of a {@link SetDefinition}. Its HQL refers to the entity by the alias {@code this}. */
sealed interface Restriction {

    String toHql(HqlBuilder hql);

    /** Whether it is certain to read only the entity's own table. */
    boolean readsOwnTableOnly();

    /** An HQL condition as the application wrote it. */
    record Condition(String text, List<@Nullable Object> values) implements Restriction {

        private static final Pattern OTHER_TABLES = Pattern.compile(
                "(?<!\\bthis)\\.(?!\\d)|\\b(select|from|size|member|empty|exists|elements)\\b",
                Pattern.CASE_INSENSITIVE);

        @Override
        public String toHql(HqlBuilder hql) {
            return hql.fragment(text, values);
        }

        @Override
        public boolean readsOwnTableOnly() {
            return !OTHER_TABLES.matcher(text).find();
        }
    }

    /**
     * The rows with these ids, or with these values of another unique attribute. Results keep the order of the keys.
     */
    record Keys(KeyShape shape, List<EntityKey> keys) implements Restriction {

        Keys and(Keys other) {
            return new Keys(
                    shape,
                    keys.stream().filter(new HashSet<>(other.keys)::contains).toList());
        }

        @Override
        public String toHql(HqlBuilder hql) {
            return shape.hqlCondition("this", keys, hql);
        }

        @Override
        public boolean readsOwnTableOnly() {
            return true;
        }
    }

    /** A condition of a list or a search. */
    record Built(Criterion criterion) implements Restriction {
        @Override
        public String toHql(HqlBuilder hql) {
            return criterion.toHql(hql);
        }

        @Override
        public boolean readsOwnTableOnly() {
            return false;
        }
    }

    /** The rows of a set of another entity in the same hierarchy. */
    record Subset(SetDefinition<?> set) implements Restriction {

        @Override
        public String toHql(HqlBuilder hql) {
            return set.contains("this", hql);
        }

        @Override
        public boolean readsOwnTableOnly() {
            return false;
        }
    }

    /** The rows of a set of a subclass, together with all rows that are not instances of that subclass. */
    record SubsetOrOther(SetDefinition<?> set) implements Restriction {

        @Override
        public String toHql(HqlBuilder hql) {
            return "not (" + new Subset(SetDefinition.all(set.entity())).toHql(hql) + ") or "
                    + new Subset(set).toHql(hql);
        }

        @Override
        public boolean readsOwnTableOnly() {
            return false;
        }
    }

    /** The rows that those of another set refer to. */
    record Related(SetDefinition<?> owners, String association, KeyShape target) implements Restriction {

        @Override
        public String toHql(HqlBuilder hql) {
            KeyShape ownerId = owners.type().id();
            return "(" + target.columns("this") + ") in (select " + target.columns("target_") + " from "
                    + owners.type().hqlName() + " owner_ join owner_." + association + " target_ where ("
                    + ownerId.columns("owner_") + ") in (select " + ownerId.columns("this") + owners.fromAndWhere(hql)
                    + "))";
        }

        @Override
        public boolean readsOwnTableOnly() {
            return false;
        }
    }
}
