using System.Collections.Concurrent;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Failures;

/// <summary>A specialist's transect, prepared once, and its multiples for pipe that fails more or less often.</summary>
internal sealed class ImportedRisk
{
    private readonly ConcurrentDictionary<double, RiskModel> _multiples = new();

    public ImportedRisk(TransectTable table, RiskSettings settings)
    {
        Model = RiskModel.From(table, settings.Factors.For, settings.Floor, settings.LongestTailM);
        if (Model.Resident.Peak == 0)
        {
            throw new InputException(
                $"{table.Origin}: every resident risk is 0, so any route would pass. "
                + "Check that the column kept its digits when it was saved.");
        }

        foreach (var exposure in Enum.GetValues<Exposure>())
        {
            if (Model[exposure] is { Peak: 0 })
            {
                throw new InputException(
                    $"{table.Origin}: every {SettingKey.SnakeCase(exposure.ToString())} risk is 0, so anything that "
                    + "it judges would pass. Fill the column in, or delete it.");
            }
        }
    }

    public RiskModel Model { get; }

    public RiskModel Times(double factor) => _multiples.GetOrAdd(factor, Model.Times);
}
