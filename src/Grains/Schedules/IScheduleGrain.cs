namespace Sddf.Grains.Schedules;

/// <summary>A schedule, by its name.</summary>
[Alias("Sddf.Grains.Schedules.IScheduleGrain"), GrainInterfaceType("Sddf.Grains.Schedules.IScheduleGrain")]
public interface IScheduleGrain : IGrainWithStringKey
{
    /// <summary>Brings the reminder in line with the store, and starts what is due.</summary>
    [Alias("CFB77760")]
    Task Refresh();
}
