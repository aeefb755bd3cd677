using Provenance.Marine.Studies.Tables;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Tables;

namespace Provenance.Marine.Studies.Analyzing.Propellers;

/// <summary>Users' tables of a blade and of a wake. docs/marine/propellers.md defines their columns.</summary>
public static class PropellerTables
{
    internal static readonly string[] GeometryColumns = ["r_R", "c_D", "P_D", "skew_deg", "rake_D", "t_c", "f_c"];

    /// <exception cref="BadInputException">With the line and the cause.</exception>
    public static Table LoadGeometry(string path) => TableReader.Load(path, BladeTable.Layout);

    /// <inheritdoc cref="LoadGeometry"/>
    public static Table LoadWake(string path) => WakeSurveyTable.Load(path);
}
