package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.AdminDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.LabelAttributes;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.deployment.verify.SecurityAnnotationCheck;
import io.quarkiverse.actions.deployment.verify.TitleCheck;
import io.quarkiverse.actions.runtime.entity.KeyPartType;
import io.quarkiverse.actions.runtime.model.AccessModel;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Binding;
import io.quarkiverse.actions.runtime.model.ColumnModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.text.Names;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Builds the model of one admin. The model is valid only if no build error was reported. */
public final class AdminBuilder {

    private static final int DEFAULT_COLUMNS = 7;
    private static final int MAX_PAGE_SIZE = 1000;
    private static final Set<String> LIST_PARAMETERS = Set.of("q", "sort", "page");
    private static final List<Class<?>> DATES =
            List.of(LocalDate.class, LocalDateTime.class, Instant.class, OffsetDateTime.class, ZonedDateTime.class);

    private final AdminDeclaration declaration;
    private final ModelContext context;
    private final TypeIndex types;
    private final BuildErrors errors;
    private final Map<String, BeanMethod> methods;
    private final AnnotationInstance annotation;
    private final Type entity;
    private final AttributeCheck attributes;
    private final Map<String, BeanMethod> computed = new LinkedHashMap<>();

    /** Adds each method that the admin calls to {@code methods}, under its {@link MethodModel#id()}. */
    public AdminBuilder(AdminDeclaration declaration, ModelContext context, Map<String, BeanMethod> methods) {
        this.declaration = declaration;
        this.context = context;
        this.types = context.types();
        this.errors = context.errors();
        this.methods = methods;
        this.annotation = declaration.bean().declaredAnnotation(Annotations.ADMIN);
        this.entity = annotation.value("entity").asClass();
        this.attributes = new AttributeCheck(types, errors);
        declaration.methods().stream()
                .filter(beanMethod -> !beanMethod.isCompanion())
                .forEach(beanMethod -> computed.put(beanMethod.method().name(), beanMethod));
    }

    public Optional<AdminModel> build() {
        if (!types.isEntity(entity)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    declaration.location(),
                    TypeIndex.displayName(entity) + " is not an entity",
                    "Name an @Entity class.");
            return Optional.empty();
        }
        new KeyCheck(types, errors).check(entity, declaration.location());
        List<String> declared = Annotations.stringValues(annotation, "columns");
        List<String> shown = declared.isEmpty() ? defaultColumns() : declared;
        List<ColumnModel> columns = shown.stream()
                .limit(declared.isEmpty() ? DEFAULT_COLUMNS : shown.size())
                .map(name -> column(name, false))
                .toList();
        String name = types.entityName(entity);
        String label = Annotations.stringValue(annotation, "label");
        String title = Annotations.stringValue(annotation, "title");
        new TitleCheck(types, errors).check(entity, title, declaration.location());
        return Optional.of(new AdminModel(
                entity.name().toString(),
                Names.kebab(name),
                label.isEmpty() ? Names.readable(name) : label,
                title,
                columns,
                stringsOrDefault("details", shown).stream()
                        .map(path -> column(path, true))
                        .toList(),
                search(),
                filters(declared.isEmpty() ? shown : List.of()),
                sort(columns),
                fetch(),
                pageSize(),
                access(),
                new AdminScopeBuilder(declaration, context, methods).build(entity)));
    }

    private List<String> stringsOrDefault(String attribute, List<String> otherwise) {
        return Annotations.value(annotation, attribute)
                .map(value -> List.of(value.asStringArray()))
                .orElse(otherwise);
    }

    /**
     * The columns of an admin that lists none. A string attribute may hold a hash or a token, so the only strings
     * included are the id and those that name the object.
     */
    private List<String> defaultColumns() {
        Stream<String> others = types.attributes(entity).stream()
                .filter(field -> !field.hasDeclaredAnnotation(Version.class))
                .filter(field -> {
                    Type type = TypeIndex.boxed(types.typeOf(entity, field));
                    return isBooleanOrEnum(type)
                            || isDate(type)
                            || types.isEntity(type)
                            || types.isSubclass(type, DotName.createSimple(Number.class));
                })
                .map(FieldInfo::name)
                .filter(name -> !Names.looksSecret(name));
        return Stream.of(
                        idAttributes(entity).stream(),
                        nameAttributes(entity).stream(),
                        computed.keySet().stream(),
                        others)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private List<String> idAttributes(Type owner) {
        return types.attributes(owner).stream()
                .flatMap(field -> field.hasDeclaredAnnotation(EmbeddedId.class)
                        ? types.attributes(field.type()).stream().map(part -> field.name() + "." + part.name())
                        : field.hasDeclaredAnnotation(Id.class) ? Stream.of(field.name()) : Stream.empty())
                .toList();
    }

    private List<String> nameAttributes(Type owner) {
        List<String> inLabel = new LabelAttributes(types).of(owner);
        return inLabel.isEmpty()
                ? Stream.of("name", "title")
                        .filter(name -> attributes
                                .typeAt(owner, name)
                                .filter(type -> TypeIndex.is(type, String.class))
                                .isPresent())
                        .toList()
                : inLabel.stream().filter(name -> !Names.looksSecret(name)).toList();
    }

    private ColumnModel column(String name, boolean mayBeCollection) {
        BeanMethod method = computed.get(name);
        if (method != null) {
            String label = Annotations.stringValue(method.annotation(), "label");
            return new ColumnModel(name, label.isEmpty() ? Names.readable(name) : label, "", bind(method));
        }
        Optional<Type> type = requireAttribute(
                name,
                "be shown",
                "Name a single value, or a part of an embedded object. Only the details can list a collection of entities.",
                found -> isSingleValued(found)
                        || (mayBeCollection
                                && !name.contains(".")
                                && TypeIndex.isCollection(found)
                                && types.isEntity(TypeIndex.firstTypeArgument(found))));
        String sortPath = type.filter(found -> isSingleValued(found) && !isPassword(name))
                .flatMap(found -> types.isEntity(found)
                        ? Stream.concat(new LabelAttributes(types).of(found).stream(), idAttributes(found).stream())
                                .findFirst()
                                .map(inside -> name + "." + inside)
                        : Optional.of(name))
                .orElse("");
        return new ColumnModel(name, Names.readable(name), sortPath, null);
    }

    private MethodModel bind(BeanMethod beanMethod) {
        List<Parameter> parameters = beanMethod.parameters();
        MethodModel method = ParameterBinder.model(
                beanMethod, List.of(new Binding(Binding.Source.VALUE, ActionModel.OBJECT, false, false)), context);
        if (parameters.size() != 1
                || !types.isAssignable(entity, parameters.get(0).type())
                || method.async()
                || method.blocking()
                || beanMethod.returnType().kind() == Type.Kind.VOID) {
            errors.add(
                    ErrorCode.BAD_SIGNATURE,
                    beanMethod.location(),
                    "a @Computed method takes one " + TypeIndex.displayName(entity) + " and returns a value at once",
                    "List the associations that it reads under fetch.");
        }
        methods.put(method.id(), beanMethod);
        return method;
    }

    private List<String> search() {
        Predicate<Type> searchable =
                type -> KeyPartType.of(TypeIndex.boxed(type).name().toString()).isPresent();
        List<String> paths = stringsOrDefault(
                "search",
                Stream.concat(
                                new LabelAttributes(types).of(entity).stream(),
                                Annotations.stringValues(annotation, "columns").isEmpty()
                                        ? nameAttributes(entity).stream()
                                        : Stream.empty())
                        .toList());
        if (annotation.value("search") == null) {
            return Stream.concat(
                            paths.stream(),
                            idAttributes(entity).stream()
                                    .filter(id -> attributes
                                            .typeAt(entity, id)
                                            .filter(searchable)
                                            .isPresent()))
                    .distinct()
                    .toList();
        }
        paths.forEach(path -> requireAttribute(path, "be searched", "Name text, a number or a UUID.", searchable));
        return paths.stream().filter(path -> !isPassword(path)).toList();
    }

    /** Passwords cannot be searched or sorted by, since the results would reveal them. */
    private boolean isPassword(String path) {
        return !computed.containsKey(path) && new PasswordAttributes(types).isPassword(entity, path);
    }

    private List<String> filters(List<String> candidates) {
        List<String> paths = stringsOrDefault(
                "filters",
                candidates.stream()
                        .filter(path -> !LIST_PARAMETERS.contains(path)
                                && !computed.containsKey(path)
                                && attributes
                                        .typeAt(entity, path)
                                        .filter(this::isBooleanOrEnum)
                                        .isPresent())
                        .toList());
        for (String path : paths) {
            requireAttribute(
                            path,
                            "be filtered by",
                            "Name an enum, a boolean, a date or a to-one association, other than q, sort and page.",
                            type -> !LIST_PARAMETERS.contains(path)
                                    && (isBooleanOrEnum(type) || isDate(type) || types.isEntity(type)))
                    .filter(types::isEntity)
                    .ifPresent(target -> new KeyCheck(types, errors).check(target, declaration.location()));
        }
        return paths;
    }

    private String sort(List<ColumnModel> columns) {
        String sort = Annotations.stringValue(annotation, "sort");
        String name = sort.replaceFirst("^-", "");
        if (isPassword(name)) {
            return "";
        }
        List<String> sortable = columns.stream()
                .filter(column -> !column.sortPath().isEmpty())
                .map(ColumnModel::name)
                .toList();
        if (!sort.isEmpty() && !sortable.contains(name)) {
            errors.unknownName(declaration.location(), "'" + name + "' is no column to sort by", name, sortable, "");
        }
        return sort;
    }

    private List<String> fetch() {
        List<String> paths = Annotations.stringValues(annotation, "fetch");
        paths.forEach(path -> requireAttribute(
                path,
                "be fetched",
                "Name an association.",
                type -> types.isEntity(type) || TypeIndex.isCollection(type)));
        return paths;
    }

    private int pageSize() {
        int size = annotation.valueWithDefault(types.index(), "pageSize").asInt();
        if (size < 1 || size > MAX_PAGE_SIZE) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    declaration.location(),
                    "a page cannot have " + size + " rows",
                    "Keep pageSize from 1 to " + MAX_PAGE_SIZE + ".");
        }
        return size;
    }

    private AccessModel access() {
        SecurityAnnotationCheck annotations = new SecurityAnnotationCheck(types, errors);
        annotations.checkClass(declaration.bean());
        declaration.methods().forEach(annotations::checkMethod);
        SecurityAnnotation security = SecurityAnnotation.of(declaration.bean(), types);
        if (security.annotations().isEmpty()
                || !security.permissionParameters(types).isEmpty()) {
            errors.add(
                    ErrorCode.NO_SECURITY,
                    declaration.location(),
                    "an admin says who may see it",
                    "Add @RolesAllowed, @Authenticated, @PermitAll or a @PermissionsAllowed that reads no argument to the class.");
        }
        return security.model();
    }

    /**
     * The type of an attribute path. It reports an error and returns empty if the path is unknown or its type is
     * not allowed.
     */
    private Optional<Type> requireAttribute(String path, String use, String fix, Predicate<Type> allowed) {
        Optional<Type> type = attributes.require(entity, path, declaration.location(), computed.keySet());
        if (type.filter(allowed.negate()).isPresent()) {
            errors.add(ErrorCode.BAD_ATTRIBUTE_PATH, declaration.location(), "'" + path + "' cannot " + use, fix);
        }
        return type.filter(allowed);
    }

    private boolean isSingleValued(Type type) {
        return !TypeIndex.isCollection(type) && !TypeIndex.is(type, Map.class) && !attributes.isEmbeddable(type);
    }

    private boolean isBooleanOrEnum(Type type) {
        return TypeIndex.is(TypeIndex.boxed(type), Boolean.class)
                || types.classOf(type).filter(ClassInfo::isEnum).isPresent();
    }

    private static boolean isDate(Type type) {
        return DATES.stream().anyMatch(date -> TypeIndex.is(type, date));
    }
}
