namespace Provenance.Studies.Model;

public enum StudyStatus
{
    /// <summary>Recorded, and never run.</summary>
    Created,

    /// <summary>Waiting for a server.</summary>
    Queued,
    Running,
    Paused,

    /// <summary>Its process ended without recording why, as after a kill. It can be resumed.</summary>
    Interrupted,
    Completed,
    Failed,
}
