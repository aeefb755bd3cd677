using System.Text;
using Provenance.Studies.Model;
using Provenance.Studies.Publishing;
using Provenance.Web.Serving;

namespace Provenance.Web.Reports;

internal sealed class HtmlReport(IServiceProvider services) : IStudyReport
{
    public async Task Write(StudySummary study, Stream output, CancellationToken cancel)
    {
        var visit = new Visit(services.GetRequiredService<ISender>(), cancel) { Study = study, IsReport = true };
        await output.WriteAsync(Encoding.UTF8.GetBytes(await Html.Of<Report>(services, visit)), cancel);
    }
}
