using Provenance.Evolution.Settings;

namespace Provenance.Marine.Studies.Problems.Propellers;

/// <summary>What a bad row of a table means in a study.</summary>
internal static class RowFaults
{
    /// <summary>The user wrote the table, so the study file is wrong.</summary>
    /// <param name="subject">What the table describes, such as "wake".</param>
    public static InvalidSettingsException AsSettingsFault(this TableRowException bad, string subject) =>
        bad.Row is { } row
            ? new InvalidSettingsException($"table[{row}]", $"In row {row + 1} of the {subject}, {bad.Message}.")
            : new InvalidSettingsException("table", $"The {subject} cannot be used: {bad.Message}.");
}
