package jelixir.compiler;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Numbers the types and symbols of one analysis, and describes each to the engine once. */
final class Facts {
    static final int NONE = -1;

    private final Types types;
    private final Elements elements;
    private final List<TypeMirror> knownTypes = new ArrayList<>();
    private final Map<TypeMirror, Integer> typeIds = new IdentityHashMap<>();
    private final Map<String, List<Integer>> typeIdsByName = new HashMap<>();
    private final Map<Symbol, Integer> symbolIds = new HashMap<>();
    private JsonArray newSymbols = new JsonArray();
    private int describedTypes;

    /** A variable or method with its types as seen from one receiver. */
    private record Symbol(Element element, int type, JsonArray parameters, JsonArray thrown) {
    }

    Facts(JavacTask task) {
        types = task.getTypes();
        elements = task.getElements();
    }

    static boolean hasCanonicalName(Element element) {
        return element instanceof TypeElement type && (type.getNestingKind() == NestingKind.TOP_LEVEL
                || type.getNestingKind() == NestingKind.MEMBER && hasCanonicalName(type.getEnclosingElement()));
    }

    TypeMirror type(int id) {
        return knownTypes.get(id);
    }

    int typeCount() {
        return knownTypes.size();
    }

    int typeId(TypeMirror type) {
        if (type == null) {
            return NONE;
        }
        return switch (type.getKind()) {
            case PACKAGE, EXECUTABLE, MODULE, NONE, OTHER -> NONE;
            // A constant's type carries its value, which would let it narrow where a variable cannot.
            case BOOLEAN, BYTE, SHORT, CHAR, INT, LONG, FLOAT, DOUBLE ->
                typeIds.computeIfAbsent(types.getPrimitiveType(type.getKind()), this::findOrAdd);
            default -> typeIds.computeIfAbsent(type, this::findOrAdd);
        };
    }

    private int findOrAdd(TypeMirror type) {
        List<Integer> namesakes = typeIdsByName.computeIfAbsent(type.toString(), name -> new ArrayList<>());
        for (int id : namesakes) {
            if (type.getKind() == TypeKind.WILDCARD || types.isSameType(type(id), type)) {
                return id;
            }
        }
        namesakes.add(knownTypes.size());
        knownTypes.add(type);
        return knownTypes.size() - 1;
    }

    /** The type of `member` as seen from `owner`, or as declared where that type is not known. */
    TypeMirror asMemberOf(TypeMirror owner, Element member) {
        return owner != null && owner.getKind() == TypeKind.DECLARED
                && types.asElement(owner).equals(member.getEnclosingElement())
                ? types.asMemberOf((DeclaredType) owner, member) : member.asType();
    }

    int variableId(Element variable, TypeMirror type) {
        return symbolId(new Symbol(variable, typeId(type), new JsonArray(), new JsonArray()));
    }

    int methodId(Element method, ExecutableType type) {
        return methodId(method, type.getReturnType(), type.getParameterTypes(), type.getThrownTypes());
    }

    int methodId(Element method, TypeMirror result, List<? extends TypeMirror> parameters,
            List<? extends TypeMirror> thrown) {
        return symbolId(new Symbol(method, typeId(result), typeIds(parameters), typeIds(thrown)));
    }

    void flush(JsonObject answer) {
        JsonArray newTypes = new JsonArray();
        while (describedTypes < knownTypes.size()) {
            newTypes.add(describe(type(describedTypes++)));
        }
        answer.put("types", newTypes);
        answer.put("symbols", newSymbols);
        newSymbols = new JsonArray();
    }

    private JsonArray typeIds(List<? extends TypeMirror> list) {
        JsonArray ids = new JsonArray();
        list.forEach(type -> ids.add(typeId(type)));
        return ids;
    }

    private int symbolId(Symbol symbol) {
        return symbolIds.computeIfAbsent(symbol, unknown -> {
            newSymbols.add(describe(symbol));
            return symbolIds.size();
        });
    }

    private JsonObject describe(Symbol symbol) {
        Element element = symbol.element();
        JsonArray parameterNames = new JsonArray();
        if (element instanceof ExecutableElement method) {
            method.getParameters().forEach(parameter -> parameterNames.add(parameter.getSimpleName().toString()));
        }
        // An array's members belong to a class in no package, on which javac's own type relations crash.
        int owner = element.getEnclosingElement() instanceof TypeElement type
                && type.getEnclosingElement().getKind() != ElementKind.OTHER ? typeId(type.asType()) : NONE;
        JsonObject description = new JsonObject();
        description.put("kind", element.getKind().name());
        description.put("name", element.getSimpleName().toString());
        description.put("flags", flags(element));
        description.put("type", symbol.type());
        description.put("owner", owner);
        description.put("parameters", symbol.parameters());
        description.put("parameter_names", parameterNames);
        description.put("thrown", symbol.thrown());
        return description;
    }

    private static JsonArray flags(Element element) {
        JsonArray flags = new JsonArray();
        element.getModifiers().forEach(modifier -> flags.add(modifier.toString()));
        if (element instanceof ExecutableElement method && method.isVarArgs()) {
            flags.add("varargs");
        }
        if (element instanceof ExecutableElement method && !method.getTypeParameters().isEmpty()) {
            flags.add("generic");
        }
        if (element instanceof VariableElement variable && variable.getConstantValue() != null) {
            flags.add("constant");
        }
        if (element.getKind() == ElementKind.ENUM) {
            flags.add("enum");
        }
        return flags;
    }

    private JsonObject describe(TypeMirror type) {
        JsonObject description = new JsonObject();
        description.put("kind", type.getKind().name());
        description.put("name", type.toString());
        if (type instanceof ArrayType array && type.getKind() == TypeKind.ARRAY) {
            description.put("element", typeId(array.getComponentType()));
        } else if (type instanceof WildcardType wildcard && type.getKind() == TypeKind.WILDCARD) {
            description.put("element", typeId(wildcard.getExtendsBound()));
        } else if (type.getKind() == TypeKind.DECLARED) {
            TypeElement element = (TypeElement) ((DeclaredType) type).asElement();
            if (hasCanonicalName(element)) {
                description.put("class", element.getQualifiedName().toString());
                description.put("package", elements.getPackageOf(element).getQualifiedName().toString());
            }
            description.put("arguments", typeIds(((DeclaredType) type).getTypeArguments()));
            description.put("flags", flags(element));
        }
        return description;
    }
}
