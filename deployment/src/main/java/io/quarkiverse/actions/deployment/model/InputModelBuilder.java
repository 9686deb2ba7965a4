package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod.Parameter;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.ConstraintCheck;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Names;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** Builds the model of an input from its declaration, and reports types for which there is no form field. */
record InputModelBuilder(TypeIndex types, Set<String> customTypes, BuildErrors errors) {

    private static final TypeModel UNKNOWN = TypeModel.of(TypeModel.Kind.SCALAR, String.class.getName());

    InputModel input(InputDeclaration declared, String location) {
        return input(declared, location, null);
    }

    /** {@code mapped} is the type that an attribute's mapping gives the input, in place of the declared one. */
    InputModel input(InputDeclaration declared, String location, @Nullable TypeModel mapped) {
        if (declared.name().startsWith("_")) {
            errors.add(
                    ErrorCode.BAD_NAME,
                    location,
                    "names that start with _ are reserved for the controls of a form",
                    "Rename the input.");
        }
        return input(declared, location, mapped, List.of());
    }

    private InputModel input(
            InputDeclaration declared, String location, @Nullable TypeModel mapped, List<DotName> enclosing) {
        new ConstraintCheck(types, errors).check(declared.annotatedType(), location);
        boolean optional = TypeIndex.is(declared.type(), Optional.class);
        Type bare = TypeIndex.withoutOptional(declared.type());
        InputAnnotations annotations = new InputAnnotations(declared, location, types, errors);
        Type single = TypeIndex.isCollection(bare) ? TypeIndex.firstTypeArgument(bare) : bare;
        boolean password = declared.password() || Passwords.isName(declared.name());
        TypeModel type =
                mapped != null ? mapped : type(bare, annotations.search(single), password, location, enclosing);
        TypeModel one = requireNonNullElse(type.element(), type);
        Widget widget = annotations.widget(type);
        InlineModel inline = annotations.inline(type);
        String defaultValue = annotations.stringValue("defaultValue");
        boolean primitive = bare.kind() == Type.Kind.PRIMITIVE;
        boolean flag = primitive && TypeIndex.is(bare, boolean.class);
        return new InputModel(
                declared.name(),
                annotations.label(inline),
                annotations.stringValue("help"),
                defaultValue,
                annotations.isSecret(type, widget),
                password
                        && one.kind() == TypeModel.Kind.SCALAR
                        && new PasswordAttributes(types).canHoldPassword(single),
                !optional && !declared.nullable() && !flag && type.element() == null && defaultValue.isEmpty(),
                optional,
                primitive,
                widget,
                annotations.stringValue("template"),
                annotations.accept(one),
                annotations.maxBytes(one),
                inline,
                type);
    }

    private TypeModel type(Type type, List<String> search, boolean password, String location, List<DotName> enclosing) {
        String name = TypeIndex.boxed(type).name().toString();
        Optional<ClassInfo> info = types.classOf(type);
        if (type.kind() != Type.Kind.WILDCARD_TYPE
                && (ScalarTypeRegistry.classNames().contains(name)
                        || customTypes.contains(name)
                        || info.filter(ClassInfo::isEnum).isPresent())) {
            return TypeModel.of(TypeModel.Kind.SCALAR, name);
        } else if (TypeIndex.is(type, Upload.class)) {
            return TypeModel.of(TypeModel.Kind.FILE, name);
        } else if (types.isEntity(type)) {
            new KeyCheck(types, errors).check(type, location);
            return new TypeModel(TypeModel.Kind.ENTITY, name, null, List.of(), search);
        } else if (TypeIndex.isCollection(type) && !TypeIndex.isCollection(TypeIndex.firstTypeArgument(type))) {
            TypeModel.Kind kind = TypeIndex.is(type, Set.class) ? TypeModel.Kind.SET : TypeModel.Kind.LIST;
            return new TypeModel(
                    kind,
                    name,
                    type(TypeIndex.firstTypeArgument(type), search, password, location, enclosing),
                    List.of(),
                    List.of());
        } else if (info.filter(ClassInfo::isRecord).isPresent() && !enclosing.contains(type.name())) {
            return new TypeModel(
                    TypeModel.Kind.RECORD,
                    name,
                    null,
                    components(type, info.get(), password, location, enclosing),
                    List.of());
        }
        errors.add(
                ErrorCode.NO_FIELD,
                location,
                "it is an input, but there is no field for " + TypeIndex.displayName(type),
                fixFor(type, enclosing));
        return UNKNOWN;
    }

    /** If the record is named as a {@code password}, its string components count as passwords too. */
    private List<InputModel> components(
            Type type, ClassInfo record, boolean password, String location, List<DotName> enclosing) {
        List<DotName> inside =
                Stream.concat(enclosing.stream(), Stream.of(record.name())).toList();
        Map<String, Type> variables = requireNonNull(types.hierarchy(type).get(record));
        return record.recordComponentsInDeclarationOrder().stream()
                .map(component -> input(
                        new InputDeclaration(
                                component.name(),
                                TypeIndex.resolve(component.type(), variables),
                                component.field().type(),
                                component.declaredAnnotation(Annotations.INPUT),
                                component.declaredAnnotation(Annotations.INLINE),
                                Parameter.isNullable(
                                        component.field().declaredAnnotations(),
                                        component.field().type()),
                                password),
                        location.replace(")", "." + component.name() + ")"),
                        null,
                        inside))
                .toList();
    }

    private static String fixFor(Type type, List<DotName> enclosing) {
        if (enclosing.contains(type.name())) {
            return "Break the recursion: a form cannot hold a record inside itself.";
        } else if (TypeIndex.is(type, RoutingContext.class)) {
            return "Take Optional<RoutingContext>, since a call from code may have none.";
        } else if (TypeIndex.is(type, EntitySet.class)) {
            return "Add @Selected, or take a List of the entity.";
        }
        return "Use an entity, an enum, a record, Upload, one of "
                + ScalarTypeRegistry.classNames().stream()
                        .filter(name -> name.startsWith("java.") && !name.startsWith("java.sql."))
                        .map(Names::simple)
                        .collect(joining(", "))
                + ", or a List or Set of those; or write a FieldType. For a value from the server, add @Derived.";
    }
}
