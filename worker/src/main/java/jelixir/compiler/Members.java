package jelixir.compiler;

import com.grack.nanojson.JsonArray;
import com.sun.source.tree.Scope;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** The fields, methods and constructors of a type that one class may use, typed as seen from that type. */
final class Members {
    private final Types types;
    private final Facts facts;
    private final DeclaredType receiver;
    private final List<Element> accessible = new ArrayList<>();

    /** With `inside`, the code stands in the type's own body, where every member may be used. */
    Members(JavacTask task, Facts facts, TypeMirror type, Scope scope, boolean inside) {
        this.types = task.getTypes();
        this.facts = facts;
        receiver = declared(type);
        if (receiver == null) {
            return;
        }
        Trees trees = Trees.instance(task);
        for (Element member : task.getElements().getAllMembers((TypeElement) receiver.asElement())) {
            boolean wanted = member.getKind().isField() || member.getKind() == ElementKind.METHOD
                    || member.getKind() == ElementKind.CONSTRUCTOR;
            if (wanted && (inside || trees.isAccessible(scope, member, receiver))) {
                accessible.add(member);
            }
        }
    }

    /** Generic methods come erased. Of those with one signature, the most specific stays (JLS 8.4.8, 9.4.1). */
    JsonArray all() {
        Map<String, Element> bySignature = new LinkedHashMap<>();
        for (Element member : accessible) {
            bySignature.merge(signature(member), member, (one, other) -> isMoreSpecific(other, one) ? other : one);
        }
        JsonArray ids = new JsonArray();
        for (Element member : bySignature.values()) {
            TypeMirror type = types.asMemberOf(receiver, member);
            if (!(member instanceof ExecutableElement method)) {
                ids.add(facts.variableId(member, type));
            } else if (type.getKind() == TypeKind.EXECUTABLE) {
                boolean generic = !method.getTypeParameters().isEmpty();
                ids.add(facts.methodId(method, (ExecutableType) (generic ? types.erasure(type) : type)));
            }
        }
        return ids;
    }

    /** The generic methods that have one type parameter, with `argument` for it where its bound allows. */
    JsonArray instances(TypeMirror argument) {
        JsonArray ids = new JsonArray();
        for (Element member : accessible) {
            if (member instanceof ExecutableElement method && method.getTypeParameters().size() == 1
                    && types.asMemberOf(receiver, method) instanceof ExecutableType type
                    && type.getTypeVariables().size() == 1) {
                TypeVariable variable = type.getTypeVariables().get(0);
                UnaryOperator<TypeMirror> instance = part -> substitute(part, variable, argument);
                if (types.directSupertypes(variable).stream().allMatch(
                        bound -> types.isSubtype(argument, instance.apply(bound)))) {
                    ids.add(facts.methodId(method, instance.apply(type.getReturnType()),
                            type.getParameterTypes().stream().map(instance).toList(),
                            type.getThrownTypes().stream().map(instance).toList()));
                }
            }
        }
        return ids;
    }

    private DeclaredType declared(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED -> (DeclaredType) types.capture(type);
            case TYPEVAR -> declared(((TypeVariable) type).getUpperBound());
            case INTERSECTION, UNION -> declared(types.erasure(type));
            default -> null;
        };
    }

    private String signature(Element member) {
        return member.getSimpleName() + (types.erasure(types.asMemberOf(receiver, member))
                instanceof ExecutableType method ? method.getParameterTypes().toString() + "()" : "");
    }

    private boolean isMoreSpecific(Element one, Element other) {
        return types.isSubtype(types.erasure(one.getEnclosingElement().asType()),
                types.erasure(other.getEnclosingElement().asType()));
    }

    private TypeMirror substitute(TypeMirror type, TypeVariable variable, TypeMirror argument) {
        if (type == null) {
            return null;
        }
        return switch (type.getKind()) {
            case TYPEVAR -> types.isSameType(type, variable) ? argument : type;
            case ARRAY -> types.getArrayType(substitute(((ArrayType) type).getComponentType(), variable, argument));
            case WILDCARD -> types.getWildcardType(
                    substitute(((WildcardType) type).getExtendsBound(), variable, argument),
                    substitute(((WildcardType) type).getSuperBound(), variable, argument));
            case DECLARED -> substituteArguments((DeclaredType) type, variable, argument);
            default -> type;
        };
    }

    private TypeMirror substituteArguments(DeclaredType type, TypeVariable variable, TypeMirror argument) {
        if (type.getTypeArguments().isEmpty() || type.getEnclosingType().getKind() != TypeKind.NONE) {
            return type;
        }
        return types.getDeclaredType((TypeElement) type.asElement(), type.getTypeArguments().stream()
                .map(part -> substitute(part, variable, argument)).toArray(TypeMirror[]::new));
    }
}
