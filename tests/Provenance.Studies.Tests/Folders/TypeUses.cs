using Mono.Cecil;

namespace Provenance.Studies.Tests.Folders;

/// <summary>Finds the types that a compiled type uses.</summary>
/// <remarks>The compiler copies a constant's value to where it is used, so the use of a constant is not seen.</remarks>
internal static class TypeUses
{
    /// <summary>
    /// Nested types count as part of their owner, since lambdas and async methods are compiled to them.
    /// </summary>
    public static IEnumerable<TypeReference> Of(TypeDefinition type) =>
        NamedBy(type).SelectMany(Parts).Select(Outermost).Concat(type.NestedTypes.SelectMany(Of));

    private static IEnumerable<TypeReference?> NamedBy(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(InSignature),
        .. type.Methods.Where(method => method.HasBody).SelectMany(InBody),
        .. InConstraints(type),
        .. type.Methods.SelectMany(InConstraints),
        .. InAttributes([type, .. type.Fields, .. type.Properties, .. type.Methods]),
        .. InAttributes(type.Methods.SelectMany(method => method.Parameters)),
    ];

    private static IEnumerable<TypeReference> InSignature(MethodReference method) =>
    [
        method.DeclaringType,
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static IEnumerable<TypeReference?> InBody(MethodDefinition method) =>
    [
        .. method.Body.Variables.Select(variable => variable.VariableType),
        .. method.Body.ExceptionHandlers.Select(handler => handler.CatchType),
        .. method.Body.Instructions.SelectMany(instruction => InOperand(instruction.Operand)),
    ];

    private static IEnumerable<TypeReference> InOperand(object? operand) => operand switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        MethodReference method => InSignature(method),
        _ => [],
    };

    private static IEnumerable<TypeReference> InConstraints(IGenericParameterProvider owner) =>
        from parameter in owner.GenericParameters
        from constraint in parameter.Constraints
        select constraint.ConstraintType;

    private static IEnumerable<TypeReference> InAttributes(IEnumerable<ICustomAttributeProvider> owners) =>
        from owner in owners
        from attribute in owner.CustomAttributes
        from type in TypeArguments(attribute).Append(attribute.AttributeType)
        select type;

    /// <summary>
    /// Only an attribute that takes a <c>typeof</c> is decoded, since an enum would need its assembly.
    /// </summary>
    private static IEnumerable<TypeReference> TypeArguments(CustomAttribute attribute) =>
        attribute.Constructor.Parameters.Any(parameter => parameter.ParameterType.FullName == "System.Type")
            ? attribute.ConstructorArguments.Select(argument => argument.Value).OfType<TypeReference>()
            : [];

    /// <summary><c>List&lt;Variant[]&gt;</c> has the parts <c>List</c> and <c>Variant</c>.</summary>
    private static IEnumerable<TypeReference> Parts(TypeReference? type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Append(generic.ElementType),
        TypeSpecification wrapper => Parts(wrapper.ElementType),
        _ => [type],
    };

    private static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;
}
