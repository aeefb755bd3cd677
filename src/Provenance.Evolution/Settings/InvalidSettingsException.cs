namespace Provenance.Evolution.Settings;

/// <param name="Field">The path to the setting, such as <c>problem.variables[2].min</c>.</param>
/// <param name="Message">What is wrong and what to do, in whole sentences.</param>
public sealed record SettingError(string Field, string Message)
{
    /// <summary>The same error, seen from the section that holds the field.</summary>
    public SettingError Within(string section) => this with { Field = Join(section, Field) };

    public static string Join(string section, string field) =>
        section.Length == 0 || field.Length == 0 || field[0] == '[' ? section + field : $"{section}.{field}";
}

/// <summary>Settings that cannot be used, with everything that is wrong with them.</summary>
public sealed class InvalidSettingsException(IReadOnlyList<SettingError> errors)
    : Exception(string.Join('\n', errors.Select(error => $"{error.Field}: {error.Message}")))
{
    public InvalidSettingsException(string field, string message) : this([new SettingError(field, message)]) { }

    public IReadOnlyList<SettingError> Errors { get; } = errors;

    public static void ThrowIfAny(IEnumerable<SettingError> errors)
    {
        if (errors.ToList() is { Count: > 0 } found)
            throw new InvalidSettingsException(found);
    }
}
