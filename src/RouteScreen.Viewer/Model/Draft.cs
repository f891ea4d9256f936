using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.Hazards;
using RouteScreen.IO;

namespace RouteScreen.Viewer.Model;

/// <summary>Everything that the user can change. It is immutable, so undo is a stack of these.</summary>
internal sealed record Draft(StudyDefinition Definition, EditedRoutes? Edits = null)
{
    /// <summary>The study as loaded from <see cref="Definition"/>, with the edited routes in place of its own.</summary>
    public PreparedStudy Over(PreparedStudy loaded)
    {
        if (Edits is null)
        {
            return loaded;
        }

        var transform = CoordinateTransform.Between(Edits.System, loaded.Data.Frame.System);
        var pipe = loaded.Settings.Pipeline;
        return loaded.WithRoutes(transform.IsIdentity && ReferenceEquals(pipe, Edits.Pipe) ? Edits.Routes
            : [.. Edits.Routes.Select(route => route with { Lines = transform.Apply(route.Lines), Pipe = Rebased(route, pipe) })]);
    }

    /// <summary>The pipe data that a route states for itself.</summary>
    public static IEnumerable<SettingKey> OwnKeys(RouteFeature route) =>
        SettingKey.Of(typeof(PipeSettings)).Where(key => route.OwnKeys.Contains(key.Name));

    private static PipeSettings Rebased(RouteFeature route, PipeSettings pipe) =>
        OwnKeys(route).Aggregate(pipe, (sofar, key) => (PipeSettings)key.Set(sofar, key.Property.GetValue(route.Pipe)));
}

/// <summary>
/// All the routes after an edit, with the frame and the study's pipe at the time, since a later setting may change either.
/// </summary>
internal sealed record EditedRoutes(IReadOnlyList<RouteFeature> Routes, CoordinateSystem System, PipeSettings Pipe);
